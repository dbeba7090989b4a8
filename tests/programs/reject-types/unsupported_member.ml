let status = Sys.command "ls"
