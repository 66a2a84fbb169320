package rulefunc

var ifcFunctions []function
