/* Each row is some text and the way that OCaml groups it. If installed, OCaml confirms that. */
#include "tests/frontend/syntax_support.h"
#include "tests/support/run.h"

typedef struct {
  const char *text, *grouped;
} Row;

static const Row OPERATORS[] = {
    {"a + b * c - d", "(( - ) (( + ) a (( * ) b c)) d)"},
    {"a ** b ** c lsl d", "(( ** ) a (( ** ) b (( lsl ) c d)))"},
    {"a mod b land c / d", "(( / ) (( land ) (( mod ) a b) c) d)"},
    {"a @ b :: c ^ d", "(( @ ) a (( ^ ) (( :: ) (b, c)) d))"},
    {"a = b < c |> d", "(( |> ) (( < ) (( = ) a b) c) d)"},
    {"a || b && c or d", "(( || ) a (( or ) (( && ) b c) d))"},
    {"a := b, c || d", "(( := ) a (b, (( || ) c d)))"},
    {"f @@ g @@ x != y", "(( != ) (( @@ ) f (( @@ ) g x)) y)"},
    {"- a ** b", "(( ** ) (( ~- ) a) b)"},
    {"- f x", "(( ~- ) (f x))"},
    {"f -1", "(( - ) f 1)"},
    {"1 - - 2", "(( - ) 1 (-2))"},
    {"-. 1", "(( ~-. ) 1)"},
    {"f !r.x", "(f (((( ! ) r)).x))"},
    {"a ## b ## c d", "((( ## ) (( ## ) a b) c) d)"},
    {"( * ) (+) (mod)", "(( * ) ( + ) ( mod ))"},
    {"a.(i).[j] <- x, y", "(String.set (Array.get a i) j (x, y))"},
    {"a.%(i) <- b.%{j; k}", "(( .%()<- ) a i (( .%{;..} ) b [|j; k|]))"},
    {"a.x <- b := c", "((a).x <- (( := ) b c))"},
};

static const Row EXPRESSIONS[] = {
    {"if a then b; c", "((if a then b); c)"},
    {"if a then if b then c else d", "(if a then (if b then c else d))"},
    {"if a then b := c", "(if a then (( := ) b c))"},
    {"if a then b else c, d", "(if a then b else (c, d))"},
    {"if a then let x = b in c; d", "(if a then (let x = b in (c; d)))"},
    {"a + let x = b in c + d", "(( + ) a (let x = b in (( + ) c d)))"},
    {"a; b; c;", "(a; b; c)"},
    {"[fun x -> a; b]", "[(fun (x) -> (a; b))]"},
    {"[a, b; c;]", "[(a, b); c]"},
    {"match a with x -> try b with y -> c | z -> d",
     "(match a with x -> (try b with y -> c | z -> d))"},
    {"function | x when a -> b | _ -> .", "(function x when a -> b | _ -> .)"},
    {"A x :: M.B M.c", "(( :: ) ((A x), (M.B M.c)))"},
    {"{a with x; M.y = b}", "{a with x = x; M.y = b}"},
    {"M.(a; b)", "(let open M in (a; b))"},
    {"M.[a]", "(let open M in [a])"},
    {"begin end", "(())"},
    {"assert a + lazy b", "(( + ) (assert a) (lazy b))"},
    {"f ~a ?b ~c:d.x ?e:g", "(f ~a:a ?b:b ~c:((d).x) ?e:g)"},
    {"fun ~a ?(b = c) (type t u) x : t -> x", "(fun ~a:(a) -> (fun ?b:(b = c) -> (fun (type t) -> "
                                              "(fun (type u) -> (fun (x) -> (x : t))))))"},
    {"let* a and+ b = c in d", "(let* a = a and+ b = c in d)"},
    {"let exception E of t in let module M = N in a",
     "(let exception E of t in (let module M = N in a))"},
    {"for _ = a downto b do while c do d done done",
     "(for _ = a downto b do (while c do d done) done)"},
    {"(a : t :> u)", "(a : t :> u)"},
};

static const Row PATTERNS_AND_TYPES[] = {
    {"let a, b :: c | d as e = x", "let (((a, (( :: ) (b, c))) | d) as e) = x"},
    {"let a as b, c = x", "let ((a as b), c) = x"},
    {"let A B -1 :: lazy c = x", "let (( :: ) ((A (B (-1))), (lazy c))) = x"},
    {"let [|{a; b = 'a' .. 'z'}|] = x", "let [|{a = a; b = ('\\097' .. '\\122')}|] = x"},
    {"function exception A | M.(b) -> x", "(function ((exception (A)) | M.(b)) -> x)"},
    {"let f : 'a 'b. 'a -> 'b = x", "let f : 'a 'b. ('a -> 'b) = x"},
    {"let f : type a. a = x", "let f : type a. a = x"},
    {"type t = a * b list -> l:c -> ?m:d -> e as 'f",
     "type t = (((a * (b) list) -> (l:c -> (?m:d -> e))) as 'f)"},
    {"type t = A of a * b | B of (a * b) | C of {mutable x : F(X).t;}",
     "type t = | A of a * b | B of (a * b) | C of {mutable x : F(X).t}"},
    {"type nonrec (+'a, _) t = 'a u = private A and v = |",
     "type nonrec (+'a, _) t = ('a) u = private | A and v = | "},
    {"type 'a l = [] | (::) of 'a", "type ('a) l = | [] | ( :: ) of 'a"},
};

static const Row ITEMS[] = {
    {";; a ;; ;; let b = c let d = e ;; f", "a;; let b = c;; let d = e;; f"},
    {"exception A = M.B", "exception A = M.B"},
    {"module F (X : S) () : T = G (X) (struct end) ()",
     "module F = (functor (X : S) -> (functor () -> (G(X)(struct  end)() : T)))"},
    {"module type S = T with type t := int and module M = F(X) -> U",
     "module type S = (functor (_ : (T with type t := int and module M = F(X))) -> U)"},
    {"module type S = sig type t := u module M = N include module type of M val (+) : t end",
     "module type S = sig type t := u;; module M = N;; include (module type of M);; "
     "val ( + ) : t end"},
};

static void check_rows(const Row *rows, size_t count) {
  for (size_t i = 0; i < count; i++)
    cr_expect_str_eq(syntax_show(PARSE(rows[i].text)), rows[i].grouped);
}

/* What OCaml's parser makes of all the texts, or of all their groupings. */
static const char *as_ocaml_reads(const Row *rows, size_t count, bool grouped) {
  const char *program = "";
  for (size_t i = 0; i < count; i++)
    program = formatted("%s%s\n;;\n", program, grouped ? rows[i].grouped : rows[i].text);
  const char *path = scratch_file("rows.ml", program);
  Run run = SHELL(formatted("ocamlc -stop-after parsing -dsource -c '%s'", path));
  cr_assert_eq(run.status, 0, "%s", run.err);
  return run.err;
}

static void check_table(const Row *rows, size_t count) {
  check_rows(rows, count);
  if (SHELL("command -v ocamlc").status != 0) return;
  cr_expect_str_eq(as_ocaml_reads(rows, count, false), as_ocaml_reads(rows, count, true));
}

#define CHECK_TABLE(rows) check_table(rows, sizeof(rows) / sizeof *(rows))

Test(syntax_grouping, operators) { CHECK_TABLE(OPERATORS); }
Test(syntax_grouping, expressions) { CHECK_TABLE(EXPRESSIONS); }
Test(syntax_grouping, patterns_and_types) { CHECK_TABLE(PATTERNS_AND_TYPES); }
Test(syntax_grouping, items) { CHECK_TABLE(ITEMS); }

Test(syntax_grouping, annotated_bindings) {
  cr_expect_str_eq(syntax_show(PARSE("let x : t = a")), "let (x : t) = (a : t)");
  cr_expect_str_eq(syntax_show(PARSE("let f x : t = a")), "let f = (fun (x) -> (a : t))");
}

Test(syntax_grouping, attributes_leave_no_trace) {
  cr_expect_str_eq(
      syntax_show(PARSE("[@@@warning \"-]\"] let[@inline] f = (g [@tailcall]) x\n"
                        "[@@a [`B; [%c]; object end]] type t = A [@b] [@@deriving c]")),
      "let f = (g x);; type t = | A");
}

Test(syntax_grouping, interfaces) {
  cr_expect_str_eq(syntax_show(PARSE("type t val x : t;; module M : S", .is_interface = true)),
                   "type t;; val x : t;; module M : S");
  cr_expect_not(PARSE("let x = 1", .is_interface = true).accepted);
}

Test(syntax_grouping, only_the_library_has_externals) {
  const char *text = "external ( + ) : t = \"add\"";
  cr_expect_str_eq(syntax_show(PARSE(text, .is_library = true)), text);
  assert_contains(PARSE(text).message, "not supported");
}

Test(syntax_grouping, lambdas_need_their_option) {
  cr_expect_str_eq(syntax_show(PARSE("λf x.\\y. f (λ_. x) y", .lambda_notation = true)),
                   "(fun (f) -> (fun (x) -> (fun (y) -> (f (fun (_) -> x) y))))");
  assert_contains(PARSE("λx. x").message, "U+03BB (lambda): type `fun");
  cr_expect_not(PARSE("\\x. x").accepted);
}

Test(syntax_grouping, spans_cover_their_phrases) {
  const AstExpr *product = PARSE(" (a + b) * f x ").items.items[0]->expression;
  Span sum = product->apply.arguments.items[0].value->span;
  cr_expect(product->span.start == 1 && product->span.end == 14);
  cr_expect(sum.start == 1 && sum.end == 8);
  cr_expect_eq(product->apply.function->span.start, 9);
}
