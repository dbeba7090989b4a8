/* Functions, bindings and expressions. */

%type <AstExpr *> parameter fallback function_body lambda_body definition_body sequence expression
  operand bracketed;
%type <AstPattern *> label_pattern;
%type <AstBindings> bindings operator_bindings;
%type <AstBinding *> plain_binding binding operator_binding;
%type <AstCases> cases;
%type <AstCase> case;
%type <AstExprs> steps components elements indices;
%type <Subscript *> subscript operator_subscript;
%type <AstArguments> arguments;
%type <AstArgument> argument;
%type <AstFieldValues> field_values;
%type <AstFieldValue> field_value;
%type <AstName> loop_variable;
%type <bool> direction;

/* ---- Functions and bindings ---- */

parameter:
  simple_pattern { $$ = PARAMETER(@$, LABELLED(NONE, NULL), $1, NULL); }
| "(" "type" type_names ")" { $$ = build_type_parameters(parser, @$, $3); }
| LABEL simple_pattern { $$ = PARAMETER(@$, LABELLED(NAMED, LABEL_TEXT(@1)), $2, NULL); }
| "~" LOWERCASE { $$ = PARAMETER(@$, LABELLED(NAMED, TEXT(@2)), VARIABLE_PATTERN(NAME(@2)), NULL); }
| "~" "(" LOWERCASE optional_type ")" {
    AstPattern *pattern = build_annotated_pattern(parser, VARIABLE_PATTERN(NAME(@3)), $4);
    $$ = PARAMETER(@$, LABELLED(NAMED, TEXT(@3)), pattern, NULL);
  }
| OPTIONAL_LABEL label_pattern { $$ = PARAMETER(@$, LABELLED(OPTIONAL, LABEL_TEXT(@1)), $2, NULL); }
| OPTIONAL_LABEL "(" annotated_pattern fallback ")"
    { $$ = PARAMETER(@$, LABELLED(OPTIONAL, LABEL_TEXT(@1)), $3, $4); }
| "?" LOWERCASE
    { $$ = PARAMETER(@$, LABELLED(OPTIONAL, TEXT(@2)), VARIABLE_PATTERN(NAME(@2)), NULL); }
| "?" "(" LOWERCASE optional_type fallback ")" {
    AstPattern *pattern = build_annotated_pattern(parser, VARIABLE_PATTERN(NAME(@3)), $4);
    $$ = PARAMETER(@$, LABELLED(OPTIONAL, TEXT(@3)), pattern, $5);
  }
;
label_pattern: LOWERCASE { $$ = VARIABLE_PATTERN(NAME(@1)); } | "_" { $$ = PATTERN(ANY, @$); };
fallback: %empty { $$ = NULL; } | "=" sequence { $$ = $2; };

/* What follows the first parameter: after `fun`, after a lambda, and after `let f`. */
function_body:
  "->" sequence { $$ = $2; }
| ":" simple_type "->" sequence { $$ = build_annotated(parser, $4, (Annotation){$2, NULL}); }
| parameter function_body { $$ = build_function($1, $2); }
;
lambda_body:
  "." sequence { $$ = $2; }
| "->" sequence { $$ = $2; }
| parameter lambda_body { $$ = build_function($1, $2); }
;
definition_body:
  "=" sequence { $$ = $2; }
| annotation "=" sequence { $$ = build_annotated(parser, $3, $1); }
| parameter definition_body { $$ = build_function($1, $2); }
;

bindings:
  binding { $$ = VECTOR_OF(AstBindings, $1); }
| bindings "and" binding { $$ = $1; ADD($$, $3); }
;
plain_binding:
  pattern "=" sequence { $$ = build_binding(parser, $1, $3); }
| value_name parameter definition_body
    { $$ = build_binding(parser, VARIABLE_PATTERN($1), build_function($2, $3)); }
| closed_pattern ":" type "=" sequence
    { $$ = build_binding(parser, build_annotated_pattern(parser, $1, $3), $5); }
;
binding:
  plain_binding
| value_name annotation "=" sequence
    { $$ = build_annotated_binding(parser, VARIABLE_PATTERN($1), $2, $4); }
| value_name ":" type_variables "." type "=" sequence
    { $$ = NODE(AstBinding, @$, VARIABLE_PATTERN($1), $7, $5, $3); }
| value_name ":" "type" type_names "." type "=" sequence
    { $$ = NODE(AstBinding, @$, VARIABLE_PATTERN($1), $8, $6, $4, true); }
;
operator_bindings:
  LET_OPERATOR operator_binding { $2->let_operator = NAME(@1); $$ = VECTOR_OF(AstBindings, $2); }
| operator_bindings AND_OPERATOR operator_binding
    { $3->let_operator = NAME(@2); $$ = $1; ADD($$, $3); }
;
/* An annotation here is the pattern's alone, not the value's too. */
operator_binding:
  plain_binding
| value_name ":" type "=" sequence
    { $$ = build_binding(parser, build_annotated_pattern(parser, VARIABLE_PATTERN($1), $3), $5); }
| value_name { $$ = build_binding(parser, VARIABLE_PATTERN($1), build_variable(parser, $1)); }
;

cases:
  case { $$ = VECTOR_OF(AstCases, $1); }
| "|" case { $$ = VECTOR_OF(AstCases, $2); }
| cases "|" case { $$ = $1; ADD($$, $3); }
;
case:
  pattern "->" sequence { $$ = (AstCase){$1, NULL, $3}; }
| pattern "when" sequence "->" sequence { $$ = (AstCase){$1, $3, $5}; }
| pattern "->" "." { $$ = (AstCase){$1, NULL, EXPR(UNREACHABLE, @3)}; }
;

/* ---- Expressions ---- */

sequence:
  expression %prec longest
| expression ";"
| steps %prec longest { $$ = EXPR(SEQUENCE, @$, .items = $1); }
| steps ";" { $$ = EXPR(SEQUENCE, @1, .items = $1); }
;
steps:
  expression ";" expression %prec longest { $$ = VECTOR_OF(AstExprs, $1, $3); }
| steps ";" expression %prec longest { $$ = $1; ADD($$, $3); }
;
expression:
  operand
| operand arguments { $$ = EXPR(APPLY, @$, .apply = {$1, $2}); }
| constructor_path operand { $$ = EXPR(CONSTRUCT, @$, .construct = {$1, $2}); }
| "assert" operand { $$ = EXPR(ASSERT, @$, .inner = $2); }
| "lazy" operand { $$ = EXPR(LAZY, @$, .inner = $2); }
| "let" recursive bindings "in" sequence { $$ = EXPR(LET, @$, .let = {$2, $3, $5}); }
| operator_bindings "in" sequence { $$ = EXPR(LET_OPERATOR, @$, .let = {false, $1, $3}); }
| "let" local_item "in" sequence { $$ = EXPR(LET_ITEM, @$, .local = {$2, $4}); }
| "let" LOCAL_EXCEPTION constructor "in" sequence {
    AstItem *item = ITEM(EXCEPTION, span_join(@2, @3), .exception.constructor = $3);
    $$ = EXPR(LET_ITEM, @$, .local = {item, $5});
  }
| "fun" parameter function_body { $$ = build_function($2, $3); $$->span = @$; }
| LAMBDA parameter lambda_body { $$ = build_function($2, $3); $$->span = @$; }
| "function" cases %prec longest { $$ = EXPR(FUNCTION, @$, .match.cases = $2); }
| "match" sequence "with" cases %prec longest { $$ = EXPR(MATCH, @$, .match = {$2, $4}); }
| "try" sequence "with" cases %prec longest { $$ = EXPR(TRY, @$, .match = {$2, $4}); }
| "if" sequence "then" expression { $$ = EXPR(IF, @$, .branch = {$2, $4, NULL}); }
| "if" sequence "then" expression "else" expression { $$ = EXPR(IF, @$, .branch = {$2, $4, $6}); }
| "while" sequence "do" sequence "done" { $$ = EXPR(WHILE, @$, .while_loop = {$2, $4}); }
| "for" loop_variable "=" sequence direction sequence "do" sequence "done"
    { $$ = EXPR(FOR, @$, .for_loop = {$2, $4, $6, $8, $5}); }
| components %prec tuple { $$ = EXPR(TUPLE, @$, .items = $1); }
| operand "." field_path "<-" expression { $$ = EXPR(SET_FIELD, @$, .field = {$1, $3, $5}); }
| operand subscript "<-" expression { $$ = build_indexing(parser, $1, $2, $4); }
| expression "::" expression { $$ = build_cons(parser, $1, @2, $3); }
| expression ":=" expression { $$ = INFIX($1, @2, $3); }
| expression DISJUNCTION expression { $$ = INFIX($1, @2, $3); }
| expression CONJUNCTION expression { $$ = INFIX($1, @2, $3); }
| expression comparison expression %prec COMPARISON { $$ = INFIX($1, @2, $3); }
| expression CONCATENATION expression { $$ = INFIX($1, @2, $3); }
| expression sum expression %prec SUM { $$ = INFIX($1, @2, $3); }
| expression product expression %prec PRODUCT { $$ = INFIX($1, @2, $3); }
| expression POWER expression { $$ = INFIX($1, @2, $3); }
| sign expression %prec unary { $$ = build_signed(parser, @1, $2); }
;
operand:
  value_path { $$ = EXPR(VARIABLE, @$, .path = $1); }
| constant { $$ = EXPR(CONSTANT, @$, .constant = $1); }
| constructor_path %prec longest { $$ = EXPR(CONSTRUCT, @$, .construct.path = $1); }
| bracketed
| "(" sequence ")" { $$ = $2; $$->span = @$; }
| "(" sequence annotation ")" { $$ = build_annotated(parser, $2, $3); $$->span = @$; }
| "(" "module" { UNSUPPORTED(@$, "first-class modules"); }
| "begin" sequence "end" { $$ = $2; $$->span = @$; }
| "begin" "end" { $$ = EXPR(CONSTRUCT, @$, .construct.path = PATH(NULL, NAMED("()", @$))); }
| "!" operand { $$ = build_prefix(parser, @1, $2); }
| PREFIX_OPERATOR operand { $$ = build_prefix(parser, @1, $2); }
| operand HASH_OPERATOR operand { $$ = INFIX($1, @2, $3); }
| operand "." field_path { $$ = EXPR(FIELD, @$, .field = {$1, $3, NULL}); }
| operand subscript { $$ = build_indexing(parser, $1, $2, NULL); }
| module_path "." bracketed { $$ = build_local_open(parser, @$, $1, $3); }
| module_path "." "(" sequence ")" { $$ = build_local_open(parser, @$, $1, $4); }
| module_path "." "(" "module" { UNSUPPORTED(@$, "first-class modules"); }
| module_path "." builtin_constructor {
    AstExpr *constructor = EXPR(CONSTRUCT, @3, .construct.path = PATH(NULL, $3));
    $$ = build_local_open(parser, @$, $1, constructor);
  }
;
bracketed:
  "[" elements optional_semicolon "]" { $$ = EXPR(LIST, @$, .items = $2); }
| "[|" elements optional_semicolon "|]" { $$ = EXPR(ARRAY, @$, .items = $2); }
| "[|" "|]" { $$ = EXPR(ARRAY, @$); }
| "{" field_values optional_semicolon "}" { $$ = EXPR(RECORD, @$, .record.fields = $2); }
| "{" operand "with" field_values optional_semicolon "}"
    { $$ = EXPR(RECORD, @$, .record = {$2, $4}); }
;
subscript:
  "." "(" sequence ")" { $$ = NODE(Subscript, @$, "Array", NULL, $3); }
| "." "[" sequence "]" { $$ = NODE(Subscript, @$, "String", NULL, $3); }
| "." "{" { UNSUPPORTED(@$, "bigarrays"); }
| operator_subscript
| "." module_path operator_subscript { $$ = $3; $$->home = $2; }
;
operator_subscript:
  INDEX_OPERATOR "(" indices ")" { $$ = build_operator_subscript(parser, @$, @1, "()", $3); }
| INDEX_OPERATOR "[" indices "]" { $$ = build_operator_subscript(parser, @$, @1, "[]", $3); }
| INDEX_OPERATOR "{" indices "}" { $$ = build_operator_subscript(parser, @$, @1, "{}", $3); }
;
indices: elements optional_semicolon { $$ = $1; };
arguments:
  argument { $$ = VECTOR_OF(AstArguments, $1); }
| arguments argument { $$ = $1; ADD($$, $2); }
;
argument:
  operand { $$ = (AstArgument){.value = $1}; }
| LABEL operand { $$ = (AstArgument){LABELLED(NAMED, LABEL_TEXT(@1)), $2}; }
| OPTIONAL_LABEL operand { $$ = (AstArgument){LABELLED(OPTIONAL, LABEL_TEXT(@1)), $2}; }
| "~" LOWERCASE { $$ = (AstArgument){LABELLED(NAMED, TEXT(@2)), build_variable(parser, NAME(@2))}; }
| "?" LOWERCASE
    { $$ = (AstArgument){LABELLED(OPTIONAL, TEXT(@2)), build_variable(parser, NAME(@2))}; }
;
components:
  expression "," expression { $$ = VECTOR_OF(AstExprs, $1, $3); }
| components "," expression { $$ = $1; ADD($$, $3); }
;
elements:
  expression { $$ = VECTOR_OF(AstExprs, $1); }
| elements ";" expression { $$ = $1; ADD($$, $3); }
;
field_values:
  field_value { $$ = VECTOR_OF(AstFieldValues, $1); }
| field_values ";" field_value { $$ = $1; ADD($$, $3); }
;
field_value:
  field_path optional_annotation "=" expression %prec longest
    { $$ = (AstFieldValue){$1, build_annotated(parser, $4, $2)}; }
| field_path optional_annotation {
    AstExpr *variable = build_variable(parser, build_last_name($1));
    $$ = (AstFieldValue){$1, build_annotated(parser, variable, $2)};
  }
;
loop_variable:
  LOWERCASE { $$ = NAME(@1); }
| "_" { $$ = (AstName){NULL, @$}; }
| "(" loop_variable ")" { $$ = $2; }
;
direction: "to" { $$ = false; } | "downto" { $$ = true; };
