/* Constants, operators, names and paths. */

%type <AstConstant> number constant signed_constant;
%type <const char *> index_brackets index_dimensions;
%type <AstName> value_name any_name module_name builtin_constructor constructor_name;
%type <AstPath *> module_path value_path constructor_path field_path applied_path type_path
  module_type_path;
%type <bool> recursive mutable private;

number:
  INTEGER { $$ = constant_integer(parser, @1); }
| FLOAT { $$ = constant_float(parser, @1); }
;
constant:
  number
| CHARACTER { $$ = constant_character(parser, @1); }
| STRING { $$ = constant_string(parser, @1); }
;
signed_constant: constant | "-" number { $$ = constant_negated($2); } | "+" number { $$ = $2; };

comparison: COMPARISON | "=" | "<";
sign: "+" | "+." | "-" | "-.";
sum: SUM | "+" | "+." | "-" | "-." | "+=";
product: PRODUCT | "*";
operator:
  ":=" | DISJUNCTION | CONJUNCTION | comparison | CONCATENATION | sum | product | POWER
| "!" | PREFIX_OPERATOR | HASH_OPERATOR | LET_OPERATOR | AND_OPERATOR
;
index_brackets:
  "(" index_dimensions ")" { $$ = FORMAT("(%s)", $2); }
| "[" index_dimensions "]" { $$ = FORMAT("[%s]", $2); }
| "{" index_dimensions "}" { $$ = FORMAT("{%s}", $2); }
;
index_dimensions: %empty { $$ = ""; } | ";" ".." { $$ = ";.."; };

value_name:
  LOWERCASE { $$ = NAME(@1); }
| "(" operator ")" { $$ = (AstName){TEXT(@2), @$}; }
| "(" INDEX_OPERATOR index_brackets ")" { $$ = NAMED(FORMAT("%s%s", TEXT(@2), $3), @$); }
| "(" INDEX_OPERATOR index_brackets "<-" ")" { $$ = NAMED(FORMAT("%s%s<-", TEXT(@2), $3), @$); }
;
any_name: LOWERCASE { $$ = NAME(@1); } | UPPERCASE { $$ = NAME(@1); };
module_name: UPPERCASE { $$ = NAME(@1); } | "_" { $$ = (AstName){NULL, @$}; };
builtin_constructor: "(" ")" { $$ = NAMED("()", @$); } | "[" "]" { $$ = NAMED("[]", @$); };
constructor_name:
  UPPERCASE { $$ = NAME(@1); }
| builtin_constructor
| "(" "::" ")" { $$ = NAMED("::", @$); }
| boolean { $$ = NAME(@1); }
;
boolean: "true" | "false";

module_path:
  UPPERCASE { $$ = PATH(NULL, NAME(@1)); }
| module_path "." UPPERCASE { $$ = PATH($1, NAME(@3)); }
;
value_path: value_name { $$ = PATH(NULL, $1); } | module_path "." value_name { $$ = PATH($1, $3); };
constructor_path:
  module_path %prec longest
| builtin_constructor { $$ = PATH(NULL, $1); }
| boolean { $$ = PATH(NULL, NAME(@1)); }
| "(" "::" ")" { $$ = PATH(NULL, NAMED("::", @$)); }
| module_path "." "(" "::" ")" { $$ = PATH($1, NAMED("::", @$)); }
;
field_path:
  LOWERCASE { $$ = PATH(NULL, NAME(@1)); }
| module_path "." LOWERCASE { $$ = PATH($1, NAME(@3)); }
;
applied_path:
  UPPERCASE { $$ = PATH(NULL, NAME(@1)); }
| applied_path "." UPPERCASE { $$ = PATH($1, NAME(@3)); }
| applied_path "(" applied_path ")" { $$ = NODE(AstPath, @$, $1, NULL, $3); }
;
type_path:
  LOWERCASE { $$ = PATH(NULL, NAME(@1)); }
| applied_path "." LOWERCASE { $$ = PATH($1, NAME(@3)); }
;
module_type_path:
  any_name { $$ = PATH(NULL, $1); }
| applied_path "." any_name { $$ = PATH($1, $3); }
;

recursive: %empty { $$ = false; } | "rec" { $$ = true; };
mutable: %empty { $$ = false; } | "mutable" { $$ = true; };
private: %empty { $$ = false; } | "private" { $$ = true; };
optional_bang: %empty | "!";
optional_semicolon: %empty | ";";
