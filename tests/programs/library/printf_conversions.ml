(* Printf: each conversion with its flags, widths and precisions. *)

open Printf

let () =
  List.iter
    (fun n ->
      printf "[%d][%i][%5d][%-5d][%05d][%+d][% d]\n" n n n n n n n;
      printf "[%+05d][%.3d][%8.3d][%08.3d][%-08d][%+ d][%.0d]\n" n n n n n n n;
      printf "[%#d][%#12d][%#012d][%#.8d][%+#d][%#u][%u]\n" n n n n n n n;
      printf "[%x][%X][%o][%#x][%#X][%#o][%08x]\n" n n n n n n n;
      printf "[%#010x][%#.5x][%-#8x][%+x][%#.5o][%.d][%n]\n" n n n n n n n)
    [ 0; 7; -7; 255; 1234567; -123456; max_int; min_int ];
  List.iter
    (fun n ->
      printf "[%ld][%li][%lu][%lx][%#lX][%lo][%+012ld]\n" n n n n n n n)
    [ 0l; -1l; Int32.min_int; 123456l ];
  List.iter
    (fun n ->
      printf "[%Ld][%Li][%Lu][%Lx][%#LX][%Lo][%+012Ld]\n" n n n n n n n)
    [ 0L; -1L; Int64.min_int; Int64.max_int; 123456L ];
  List.iter
    (fun x ->
      printf "[%f][%.0f][%.2f][%10.3f][%-10.3f][%010.3f][%+.1f]\n" x x x x x x x;
      printf "[% .1f][%e][%.1E][%+012.2e][%g][%G][%.3g]\n" x x x x x x x;
      printf "[%.17g][%F][%.3F][%+F][%12F][%#F][%012F]\n" x x x x x x x;
      printf "[%h][%H][%+h][%.0h][%.2h][%.15h][%020h]\n" x x x x x x x)
    [ 0.; -0.; 1.; -2.5; 0.1; 1234.5678; 1.998046875; 1e21; 1e-7; 5e-324; infinity; neg_infinity; nan ];
  List.iter
    (fun s ->
      printf "[%s][%6s][%-6s][%06s][%.4s][%S][%-9S]\n" s s s s s s s)
    [ ""; "abc"; "longer than six"; "q\"\n\200" ];
  List.iter
    (fun c ->
      printf "[%c][%C][%5c]\n" c c c)
    [ 'a'; '\''; '"'; '\t' ];
  List.iter
    (fun b ->
      printf "[%b][%B][%6B][%-6b]\n" b b b b)
    [ true; false ];
  List.iter
    (fun w ->
      printf "[%*d][%-*d][%0*d][%.*d][%*s][%-*s][%*B]\n" w 42 w 42 w 42 w 42 w "s" w "s" w true;
      printf "[%.*f][%*.*f][%0*.*e]\n" w 3.14159 10 w 3.14159 12 w 3.14159)
    [ 0; 5; -5 ];
  printf "100%% %@ @ @. @[<%d>] %,%!done\000\n" 1
