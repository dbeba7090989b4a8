open Sys
let status = command "ls"
