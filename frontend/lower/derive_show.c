/* Values as text: exceptions as OCaml reports them, and any value as its toplevel prints it. */
#include "frontend/lower/build.h"
#include "frontend/lower/definitions.h"
#include "frontend/lower/derive.h"
#include "frontend/lower/names.h"

/* ---- Exceptions ---- */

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

/* ---- The toplevel's printer ---- */

static Tree *call_helper(Lowering *lowering, const char *name, Ground *instance,
                         Tree *const *arguments) {
  const char *path = format_text(lowering->compilation, "Certes_show.%s", name);
  return definition_call_library(lowering, path, instance, arguments);
}

static Tree *show_text(Lowering *lowering, const char *text) {
  return call_helper(lowering, "text", NULL, TREES(build_text(lowering, text)));
}

static Tree *show_case(Lowering *lowering, const Form *form, Variable *block, void *context) {
  (void)context;
  const MlConstructor *constructor = form->constructor;
  const char *name = constructor != NULL ? form->shape->name : "";
  if (form->count == 0) return show_text(lowering, name);
  Tree *fields = call_helper(lowering, "no_fields", NULL, TREES(build_unit(lowering)));
  for (int32_t i = form->count - 1; i >= 0; i--) {
    const char *label = form->shape->fields.items[i].name;
    fields = call_helper(lowering, "field", form->fields[i],
                         TREES(build_text(lowering, label != NULL ? label : ""),
                               build_field(lowering, block, i), fields));
  }
  return call_helper(lowering, "block", NULL, TREES(build_text(lowering, name), fields));
}

static Tree *show_body(Lowering *lowering, Ground *type, Variable *const *parameters) {
  Tree *const *value = TREES(build_use(lowering, parameters[0]));
  if (type->kind == GROUND_ARROW) return show_text(lowering, "<fun>");
  if (type->kind == GROUND_ABSTRACT) return show_text(lowering, "<abstr>");
  /* The helper for each of these has the name of its type. */
  if (type->forms.count == 0 ? type->kind != GROUND_VARIANT
                             : type->declaration == lowering->typed->predefined[PREDEFINED_LIST])
    return call_helper(lowering, type->declaration->name, type->count > 0 ? type->parts[0] : NULL,
                       value);
  return derive_cases(lowering, type, parameters[0], show_text(lowering, "")->type, show_case,
                      NULL);
}

static const Derivation SHOW = {"show", show_body};

Tree *derive_show(Lowering *lowering, Ground *type, Tree *value, TreeType *result) {
  return derive_call(lowering, &SHOW, type, TREES(value), result);
}
