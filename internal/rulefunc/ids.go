package rulefunc

var idsFunctions []function
