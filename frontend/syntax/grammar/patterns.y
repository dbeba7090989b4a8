/* Patterns. */

%type <AstPattern *> pattern simple_pattern closed_pattern bracketed_pattern annotated_pattern;
%type <AstPatterns> pattern_components pattern_elements;
%type <AstFieldPatterns> field_patterns;
%type <AstFieldPattern> field_pattern;

pattern:
  simple_pattern
| constructor_path pattern %prec unary { $$ = PATTERN(CONSTRUCT, @$, .construct = {$1, $2}); }
| constructor_path "(" "type" { UNSUPPORTED(@$, "GADTs"); }
| "lazy" simple_pattern { $$ = PATTERN(LAZY, @$, .inner = $2); }
| "exception" pattern %prec unary { $$ = PATTERN(EXCEPTION, @$, .inner = $2); }
| pattern "::" pattern { $$ = build_cons_pattern(parser, $1, @2, $3); }
| pattern_components %prec tuple { $$ = PATTERN(TUPLE, @$, .items = $1); }
| pattern "|" pattern { $$ = build_or_pattern(parser, $1, $3); }
| pattern "as" value_name { $$ = PATTERN(ALIAS, @$, .alias = {$1, $3}); }
;
simple_pattern: value_name { $$ = VARIABLE_PATTERN($1); } | closed_pattern;
closed_pattern:
  "_" { $$ = PATTERN(ANY, @$); }
| signed_constant { $$ = PATTERN(CONSTANT, @$, .constant = $1); }
| CHARACTER ".." CHARACTER { $$ = build_range(parser, @1, @3); }
| constructor_path { $$ = PATTERN(CONSTRUCT, @$, .construct.path = $1); }
| bracketed_pattern
| "(" annotated_pattern ")" { $$ = $2; $$->span = @$; }
| "(" "module" { UNSUPPORTED(@$, "first-class modules"); }
| module_path "." bracketed_pattern { $$ = PATTERN(OPEN, @$, .open = {$1, $3}); }
| module_path "." "(" pattern ")" { $$ = PATTERN(OPEN, @$, .open = {$1, $4}); }
| module_path "." builtin_constructor {
    AstPattern *constructor = PATTERN(CONSTRUCT, @3, .construct.path = PATH(NULL, $3));
    $$ = PATTERN(OPEN, @$, .open = {$1, constructor});
  }
;
bracketed_pattern:
  "[" pattern_elements optional_semicolon "]" { $$ = PATTERN(LIST, @$, .items = $2); }
| "[|" pattern_elements optional_semicolon "|]" { $$ = PATTERN(ARRAY, @$, .items = $2); }
| "[|" "|]" { $$ = PATTERN(ARRAY, @$); }
| "{" field_patterns other_fields "}" { $$ = PATTERN(RECORD, @$, .fields = $2); }
;
annotated_pattern: pattern optional_type { $$ = build_annotated_pattern(parser, $1, $2); };
pattern_components:
  pattern "," pattern { $$ = VECTOR_OF(AstPatterns, $1, $3); }
| pattern_components "," pattern { $$ = $1; ADD($$, $3); }
;
pattern_elements:
  pattern { $$ = VECTOR_OF(AstPatterns, $1); }
| pattern_elements ";" pattern { $$ = $1; ADD($$, $3); }
;
field_patterns:
  field_pattern { $$ = VECTOR_OF(AstFieldPatterns, $1); }
| field_patterns ";" field_pattern { $$ = $1; ADD($$, $3); }
;
field_pattern:
  field_path optional_type "=" pattern
    { $$ = (AstFieldPattern){$1, build_annotated_pattern(parser, $4, $2)}; }
| field_path optional_type {
    AstPattern *variable = VARIABLE_PATTERN(build_last_name($1));
    $$ = (AstFieldPattern){$1, build_annotated_pattern(parser, variable, $2)};
  }
;
other_fields: optional_semicolon | ";" "_" optional_semicolon;
