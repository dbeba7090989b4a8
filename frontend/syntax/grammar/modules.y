/* Files, structures, signatures and modules. */

%type <AstItems> structure fresh_structure continued_structure signature;
%type <AstItem *> definition local_item shared_item declaration;
%type <AstModuleType *> alias module_type functor_type_body module_declaration;
%type <bool> binder;
%type <AstModule *> module module_argument functor_body module_definition;
%type <AstFunctorParameter *> functor_parameter;
%type <AstWiths> with_constraints;
%type <AstWith *> with_constraint;

file:
  IMPLEMENTATION structure { parser->items = $2; }
| INTERFACE signature { parser->items = $2; }
;

/* ---- Structures and signatures ---- */

structure: fresh_structure | continued_structure;

/* An expression may stand only at the start, or after `;;`. */
fresh_structure:
  %empty { $$ = (AstItems){0}; }
| structure ";;"
;
continued_structure:
  fresh_structure sequence { $$ = $1; ADD($$, ITEM(EXPRESSION, @2, .expression = $2)); }
| fresh_structure definition { $$ = $1; ADD($$, $2); }
| continued_structure definition { $$ = $1; ADD($$, $2); }
;
definition:
  shared_item
| local_item
| "let" recursive bindings { $$ = ITEM(LET, @$, .let = {$2, $3}); }
| "external" value_name ":" type "=" STRING { $$ = build_external(parser, @$, $2, $4, @6); }
| "exception" constructor_name "=" constructor_path
    { $$ = ITEM(EXCEPTION, @$, .exception = {NODE(AstConstructor, @2, $2), $4}); }
| "include" module { $$ = ITEM(INCLUDE, @$, .module.body = $2); }
;
local_item:
  "module" module_name module_definition { $$ = ITEM(MODULE, @$, .module = {$2, $3}); }
| "module" "rec" { UNSUPPORTED(@$, "recursive modules"); }
| "open" optional_bang module { $$ = ITEM(OPEN, @$, .module.body = $3); }
;
shared_item:
  "type" type_declarations { $$ = ITEM(TYPE, @$, .types = {true, $2}); }
| "type" "nonrec" type_declarations { $$ = ITEM(TYPE, @$, .types = {false, $3}); }
| "type" type_parameters type_path "+=" {
    bool is_effect = strcmp($3->name, "eff") == 0 || strcmp(TEXT(@3), "Effect.t") == 0;
    UNSUPPORTED(@$, is_effect ? "effects" : "extensible variant types");
  }
| "exception" constructor { $$ = ITEM(EXCEPTION, @$, .exception.constructor = $2); }
| "module" "type" any_name { $$ = ITEM(MODULE_TYPE, @$, .module_type.name = $3); }
| "module" "type" any_name "=" module_type { $$ = ITEM(MODULE_TYPE, @$, .module_type = {$3, $5}); }
;

signature:
  %empty { $$ = (AstItems){0}; }
| signature ";;"
| signature declaration { $$ = $1; ADD($$, $2); }
;
declaration:
  shared_item
| "val" value_name ":" type { $$ = ITEM(VALUE, @$, .value = {$2, $4}); }
| "type" substitutions { $$ = ITEM(TYPE, @$, true, .types = {false, $2}); }
| "module" module_name module_declaration
    { $$ = ITEM(MODULE_DECLARATION, @$, .module_type = {$2, $3}); }
| "module" module_name binder alias
    { $$ = ITEM(MODULE_DECLARATION, @$, $3, .module_type = {$2, $4}); }
| "module" "rec" { UNSUPPORTED(@$, "recursive modules"); }
| "module" "type" any_name ":=" module_type
    { $$ = ITEM(MODULE_TYPE, @$, true, .module_type = {$3, $5}); }
| "open" optional_bang applied_path
    { $$ = ITEM(OPEN, @$, .module.body = MODULE(PATH, @3, .path = $3)); }
| "include" module_type { $$ = ITEM(INCLUDE_MODULE_TYPE, @$, .module_type.type = $2); }
;
alias: applied_path { $$ = MODULE_TYPE(ALIAS, @$, .path = $1); };

/* Whether it is destructive. */
binder: "=" { $$ = false; } | ":=" { $$ = true; };

/* ---- Modules ---- */

module:
  module_path { $$ = MODULE(PATH, @$, .path = $1); }
| "struct" structure "end" { $$ = MODULE(STRUCTURE, @$, .items = $2); }
| "functor" functor_parameter functor_body { $$ = MODULE(FUNCTOR, @$, .functor = {*$2, $3}); }
| module_argument
| module module_argument { $$ = MODULE(APPLY, @$, .apply = {$1, $2}); }
| module "(" ")" { $$ = MODULE(APPLY, @$, .apply = {$1, NULL}); }
;
module_argument:
  "(" module ")" { $$ = $2; }
| "(" module ":" module_type ")" { $$ = MODULE(CONSTRAINT, @$, .constraint = {$2, $4}); }
| "(" "val" { UNSUPPORTED(@$, "first-class modules"); }
;
functor_body:
  "->" module %prec longest { $$ = $2; }
| functor_parameter functor_body { $$ = MODULE(FUNCTOR, @$, .functor = {*$1, $2}); }
;
module_definition:
  "=" module { $$ = $2; }
| ":" module_type "=" module { $$ = MODULE(CONSTRAINT, @4, .constraint = {$4, $2}); }
| functor_parameter module_definition { $$ = MODULE(FUNCTOR, @$, .functor = {*$1, $2}); }
;
functor_parameter:
  "(" ")" { $$ = NODE(AstFunctorParameter, .name.span = @$); }
| "(" module_name ":" module_type ")" { $$ = NODE(AstFunctorParameter, $2, $4); }
;

module_type:
  module_type_path { $$ = MODULE_TYPE(PATH, @$, .path = $1); }
| "sig" signature "end" { $$ = MODULE_TYPE(SIGNATURE, @$, .items = $2); }
| "functor" functor_parameter functor_type_body
    { $$ = MODULE_TYPE(FUNCTOR, @$, .functor = {*$2, $3}); }
| module_type "->" module_type %prec longest
    { $$ = MODULE_TYPE(FUNCTOR, @$, .functor = {{{NULL, @1}, $1}, $3}); }
| module_type "with" with_constraints %prec longest
    { $$ = MODULE_TYPE(WITH, @$, .with = {$1, $3}); }
| "module" "type" "of" module { $$ = MODULE_TYPE(OF, @$, .module = $4); }
| "(" module_type ")" { $$ = $2; }
;
functor_type_body:
  "->" module_type %prec longest { $$ = $2; }
| functor_parameter functor_type_body { $$ = MODULE_TYPE(FUNCTOR, @$, .functor = {*$1, $2}); }
;
module_declaration:
  ":" module_type { $$ = $2; }
| functor_parameter module_declaration { $$ = MODULE_TYPE(FUNCTOR, @$, .functor = {*$1, $2}); }
;
with_constraints:
  with_constraint { $$ = VECTOR_OF(AstWiths, *$1); }
| with_constraints "and" with_constraint { $$ = $1; ADD($$, *$3); }
;
with_constraint:
  "type" type_parameters field_path binder private type {
    AstTypeDeclaration *type = DECLARATION(ABSTRACT, @$, build_last_name($3), $2, $6, $5);
    $$ = NODE(AstWith, WITH_TYPE, @$, $3, $4, .type = type);
  }
| "module" module_path binder applied_path
    { $$ = NODE(AstWith, WITH_MODULE, @$, $2, $3, .module = $4); }
| "module" "type" module_type_path binder module_type %prec "="
    { $$ = NODE(AstWith, WITH_MODULE_TYPE, @$, $3, $4, .module_type = $5); }
;
