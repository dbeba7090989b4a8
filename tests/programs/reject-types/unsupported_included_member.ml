module System = struct include Sys end
let home = System.getenv "HOME"
