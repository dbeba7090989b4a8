/* Type declarations and type expressions. */

%type <AstTypeDeclarations> type_declarations substitutions;
%type <AstTypeDeclaration *> type_declaration substitution type_definition representation;
%type <AstTypeParameters> type_parameters type_parameter_list;
%type <AstName> parameter_name type_variable;
%type <AstTypeParameter *> type_parameter;
%type <AstConstructors> constructors;
%type <AstConstructor *> constructor;
%type <AstFieldDeclarations> record_declaration field_declarations;
%type <AstFieldDeclaration *> field_declaration;
%type <AstType *> type arrow_type tuple_type simple_type optional_type;
%type <AstLabel> arrow_label;
%type <AstTypes> factors type_arguments;
%type <AstNames> type_variables type_names;
%type <Annotation> annotation optional_annotation;

/* ---- Type declarations ---- */

type_declarations:
  type_declaration { $$ = VECTOR_OF(AstTypeDeclarations, $1); }
| type_declarations "and" type_declaration { $$ = $1; ADD($$, $3); }
;
type_declaration:
  type_parameters LOWERCASE { $$ = DECLARATION(ABSTRACT, @2, NAME(@2), $1); }
| type_parameters LOWERCASE "=" type_definition
    { $$ = $4; $$->span = span_join(@2, @4); $$->name = NAME(@2); $$->parameters = $1; }
;
substitutions:
  substitution { $$ = VECTOR_OF(AstTypeDeclarations, $1); }
| substitutions "and" substitution { $$ = $1; ADD($$, $3); }
;
substitution:
  type_parameters LOWERCASE ":=" type
    { $$ = DECLARATION(ABSTRACT, span_join(@2, @4), NAME(@2), $1, $4); }
;
type_definition:
  representation
| type { $$ = DECLARATION(ABSTRACT, .manifest = $1); }
| "private" type { $$ = DECLARATION(ABSTRACT, .manifest = $2, .is_private = true); }
| "private" representation { $$ = $2; $$->is_private = true; }
| type "=" private representation { $$ = $4; $$->manifest = $1; $$->is_private = $3; }
;
representation:
  "|" { $$ = DECLARATION(VARIANT); }
| constructors { $$ = DECLARATION(VARIANT, .constructors = $1); }
| record_declaration { $$ = DECLARATION(RECORD, .fields = $1); }
| "|" LOWERCASE {
    refuse(parser->compilation, @2, "syntax error: a constructor starts with a capital letter");
  }
| ".." { UNSUPPORTED(@$, "extensible variant types"); }
;
type_parameters:
  %empty { $$ = (AstTypeParameters){0}; }
| type_parameter { $$ = VECTOR_OF(AstTypeParameters, *$1); }
| "(" type_parameter_list ")" { $$ = $2; }
;
type_parameter_list:
  type_parameter { $$ = VECTOR_OF(AstTypeParameters, *$1); }
| type_parameter_list "," type_parameter { $$ = $1; ADD($$, *$3); }
;
type_parameter:
  parameter_name { $$ = NODE(AstTypeParameter, $1); }
| variance parameter_name { $$ = build_marked_parameter(parser, @1, $2); }
;
parameter_name: type_variable | "_" { $$ = (AstName){NULL, @$}; };
/* The last two are for `+!` and `!+`, which are scanned as operators. */
variance: "+" | "-" | "!" | SUM | PREFIX_OPERATOR;
constructors:
  constructor { $$ = VECTOR_OF(AstConstructors, $1); }
| "|" constructor { $$ = VECTOR_OF(AstConstructors, $2); }
| constructors "|" constructor { $$ = $1; ADD($$, $3); }
;
constructor:
  constructor_name { $$ = NODE(AstConstructor, @$, $1); }
| constructor_name "of" simple_type { $$ = NODE(AstConstructor, @$, $1, VECTOR_OF(AstTypes, $3)); }
| constructor_name "of" factors { $$ = NODE(AstConstructor, @$, $1, $3); }
| constructor_name "of" record_declaration { $$ = NODE(AstConstructor, @$, $1, .fields = $3); }
| constructor_name ":" { UNSUPPORTED(@$, "GADTs"); }
;
record_declaration: "{" field_declarations optional_semicolon "}" { $$ = $2; };
field_declarations:
  field_declaration { $$ = VECTOR_OF(AstFieldDeclarations, *$1); }
| field_declarations ";" field_declaration { $$ = $1; ADD($$, *$3); }
;
field_declaration:
  mutable LOWERCASE ":" type { $$ = NODE(AstFieldDeclaration, NAME(@2), $1, $4); }
| mutable LOWERCASE ":" type_variables "." { UNSUPPORTED(@4, "polymorphic record fields"); }
;

/* ---- Types ---- */

type:
  arrow_type
| type "as" type_variable { $$ = TYPE(ALIAS, @$, .alias = {$1, $3.text}); }
;
arrow_type:
  tuple_type %prec longest
| tuple_type "->" arrow_type { $$ = TYPE(ARROW, @$, .arrow = {.from = $1, .to = $3}); }
| arrow_label tuple_type "->" arrow_type { $$ = TYPE(ARROW, @$, .arrow = {$1, $2, $4}); }
;
arrow_label:
  LOWERCASE ":" { $$ = LABELLED(NAMED, TEXT(@1)); }
| "?" LOWERCASE ":" { $$ = LABELLED(OPTIONAL, TEXT(@2)); }
| OPTIONAL_LABEL { $$ = LABELLED(OPTIONAL, LABEL_TEXT(@1)); }
;
tuple_type: simple_type | factors { $$ = TYPE(TUPLE, @$, .items = $1); };
factors:
  simple_type "*" simple_type { $$ = VECTOR_OF(AstTypes, $1, $3); }
| factors "*" simple_type { $$ = $1; ADD($$, $3); }
;
simple_type:
  "_" { $$ = TYPE(ANY, @$); }
| type_variable { $$ = TYPE(VARIABLE, @$, .variable = $1.text); }
| type_path { $$ = TYPE(CONSTRUCTOR, @$, .constructor.path = $1); }
| simple_type type_path
    { $$ = TYPE(CONSTRUCTOR, @$, .constructor = {$2, VECTOR_OF(AstTypes, $1)}); }
| "(" type_arguments ")" type_path { $$ = TYPE(CONSTRUCTOR, @$, .constructor = {$4, $2}); }
| "(" type ")" { $$ = $2; }
| "(" "module" { UNSUPPORTED(@$, "first-class modules"); }
| "<" { UNSUPPORTED(@$, "objects and their types"); }
| "[" variant_row { UNSUPPORTED(@1, "polymorphic variants"); }
;
variant_row: BACKQUOTE | "|" | LOWERCASE | UPPERCASE;
type_arguments:
  type "," type { $$ = VECTOR_OF(AstTypes, $1, $3); }
| type_arguments "," type { $$ = $1; ADD($$, $3); }
;
type_variable: "'" any_name { $$ = (AstName){$2.text, @$}; };
type_variables:
  type_variable { $$ = VECTOR_OF(AstNames, $1); }
| type_variables type_variable { $$ = $1; ADD($$, $2); }
;
type_names:
  LOWERCASE { $$ = VECTOR_OF(AstNames, NAME(@1)); }
| type_names LOWERCASE { $$ = $1; ADD($$, NAME(@2)); }
;
optional_type: %empty { $$ = NULL; } | ":" type { $$ = $2; };
annotation:
  ":" type { $$ = (Annotation){$2, NULL}; }
| ":" type ":>" type { $$ = (Annotation){$2, $4}; }
| ":>" type { $$ = (Annotation){NULL, $2}; }
;
optional_annotation: %empty { $$ = (Annotation){0}; } | annotation;
