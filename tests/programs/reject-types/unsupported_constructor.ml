let quiet = Sys.Signal_ignore
