(* A nan keeps its sign and payload between single and double precision, and becomes quiet. *)
let () =
  List.iter
    (fun bits ->
      let x = Int32.float_of_bits bits in
      Printf.printf "%Lx %lx\n" (Int64.bits_of_float x) (Int32.bits_of_float x))
    [ 0x7fc00000l; 0x7f800001l; 0xffa12345l; 0x7fffffffl ]
