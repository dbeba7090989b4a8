/* Exceptions as text, as OCaml reports them. */
#include "frontend/lower/build.h"
#include "frontend/lower/derive.h"
#include "frontend/lower/names.h"

typedef struct {
  /* NULL for the runtime's own report, which leaves strings unescaped and shows no floats. */
  Variable *show_string, *show_float;
  Tree *text;          /* so far, or NULL */
  const char *literal; /* what follows `text` */
} Message;

static void add_literal(Lowering *lowering, Message *message, const char *literal) {
  message->literal = format_text(lowering->compilation, "%s%s", message->literal, literal);
}

static Tree *message_text(Lowering *lowering, const Message *message) {
  Tree *literal = build_text(lowering, message->literal);
  if (message->text == NULL) return literal;
  return build_primitive(lowering, PRIM_STRING_CONCAT, TREES(message->text, literal));
}

static void add_computed(Lowering *lowering, Message *message, Tree *text) {
  message->text =
      build_primitive(lowering, PRIM_STRING_CONCAT, TREES(message_text(lowering, message), text));
  message->literal = "";
}

static Tree *constant_number_case(Lowering *lowering, const Form *form, Variable *block,
                                  void *context) {
  const int32_t *tags = context;
  if (form->count > 0 && block != NULL) return build_text(lowering, "_");
  return build_text(lowering, format_text(lowering->compilation, "%d", tags[form->shape->tag]));
}

static bool has_constant(const Ground *type) {
  for (int32_t i = 0; i < type->forms.count; i++)
    if (type->forms.items[i]->count == 0) return type->kind == GROUND_VARIANT;
  return false;
}

/* OCaml has no types to go by: it shows a constant constructor as its number. */
static void add_argument(Lowering *lowering, Message *message, Ground *type, Tree *value) {
  bool is_string = value->type->kind == KIND_STRING;
  Variable *shower = is_string                    ? message->show_string
                     : type->kind == GROUND_FLOAT ? message->show_float
                                                  : NULL;
  if (shower != NULL) {
    add_computed(lowering, message,
                 build_call(lowering, build_use(lowering, shower), TREES(value)));
  } else if (is_string) {
    add_literal(lowering, message, "\"");
    add_computed(lowering, message, value);
    add_literal(lowering, message, "\"");
  } else if (type->kind == GROUND_INT || type->kind == GROUND_CHAR) {
    add_computed(lowering, message, build_primitive(lowering, PRIM_STRING_OF_INT, TREES(value)));
  } else if (has_constant(type)) {
    Variable *argument = build_local(lowering, "argument", value->type);
    Tree *text = derive_cases(lowering, type, argument, lowering->program->string_type,
                              constant_number_case, derive_ocaml_tags(lowering, type));
    add_computed(lowering, message, build_let(lowering, argument, value, text));
  } else {
    add_literal(lowering, message, "_");
  }
}

static Tree *exception_case(Lowering *lowering, const Form *form, Variable *block, void *context) {
  Message message = *(const Message *)context;
  const MlConstructor *exception = form->constructor;
  message.literal = name_of_exception(lowering, exception);
  Steps steps = {0};
  MlConstructor *const *predefined = lowering->typed->exceptions;
  if (exception == predefined[EXCEPTION_MATCH_FAILURE] ||
      exception == predefined[EXCEPTION_ASSERT_FAILURE]) {
    block = steps_name(lowering, &steps, "place", build_field(lowering, block, 0));
    form = form->fields[0]->forms.items[0];
  }
  for (int32_t i = 0; i < form->count; i++) {
    add_literal(lowering, &message, i == 0 ? "(" : ", ");
    add_argument(lowering, &message, form->fields[i], build_field(lowering, block, i));
  }
  if (form->count > 0) add_literal(lowering, &message, ")");
  return steps_finish(lowering, &steps, message_text(lowering, &message));
}

static Tree *exception_cases(Lowering *lowering, Variable *exception, Message style) {
  return derive_cases(lowering, ground_predefined(lowering, PREDEFINED_EXN), exception,
                      lowering->program->string_type, exception_case, &style);
}

static Tree *exception_text_body(Lowering *lowering, Ground *type, Variable *const *parameters) {
  (void)type;
  return exception_cases(lowering, parameters[2],
                         (Message){.show_string = parameters[0], .show_float = parameters[1]});
}

static const Derivation EXCEPTION_TEXT = {"text", exception_text_body};

Tree *derive_exception_text(Lowering *lowering, Tree *show_string, Tree *show_float,
                            Tree *exception) {
  return derive_call(lowering, &EXCEPTION_TEXT, ground_predefined(lowering, PREDEFINED_EXN),
                     TREES(show_string, show_float, exception), lowering->program->string_type);
}

Tree *derive_uncaught_text(Lowering *lowering, Variable *exception) {
  return exception_cases(lowering, exception, (Message){0});
}
