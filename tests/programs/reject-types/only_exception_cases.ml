let f g =
  match g () with exception Not_found -> 0
