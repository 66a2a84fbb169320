// This file keeps node_modules out of ./... and out of the module's archive.
module oracle
