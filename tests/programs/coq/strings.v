(* ExtrOcamlString: ascii becomes char, and string becomes char list. *)
Require Import Extraction ExtrOcamlBasic ExtrOcamlString String Ascii Bool List NArith.
Require Import DecimalString BinaryString OctalString.
Import ListNotations.
Open Scope string_scope.
Definition rot13 (c : ascii) : ascii :=
  let n := N_of_ascii c in
  if (97 <=? n)%N && (n <=? 122)%N then ascii_of_N (97 + (n - 84) mod 26) else c.
Definition vowel c := match c with "a" | "e" | "i" | "o" | "u" => true | _ => false end%char.
Definition over f s := string_of_list_ascii (f (list_ascii_of_string s)).
Definition results (text : string) : list string :=
  [ over (map rot13) text; over (filter vowel) text; over (@rev _) text; substring 4 5 text;
    NilZero.string_of_uint (N.to_uint (2 ^ 100)); BinaryString.of_N 2024; OctalString.of_nat (String.length text);
    if prefix "the" text then "prefix" else "no prefix";
    if string_dec text "other" then "same" else "different" ].
Extraction "strings.ml" results.
