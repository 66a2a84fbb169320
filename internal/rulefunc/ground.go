package rulefunc

var groundFunctions []function
