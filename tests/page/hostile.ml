(* </div></script><script>document.title = "broken"</script> *)
let markup = "</span><img src=x onerror=\"document.title = 'broken'\"> &amp; <!-- é"

let ( <!> ) left right = left * right

let scale factor =
  print_string markup;
  fun number -> factor <!> number

let () = List.iter (fun n -> print_int (scale 3 n)) [ 1; 2 ]
let () = failwith "<svg onload=alert(1)>"
