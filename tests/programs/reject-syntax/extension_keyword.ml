let one = 1
let%test "one" = one = 1
