#!/bin/bash
# Usage: with-triggers.sh Z3 OPTION... GOAL
#
# Runs Z3 on a goal, after giving each definition in it a trigger. Why3 states a definition as
# `forall x. f(x) = body`, with none. Z3 then also picks terms of the body, and unfolds every rule at
# every row that the goal mentions. With `f(x)` as the trigger, it unfolds only what the goal uses.
# A trigger does not change what a formula means.

add_triggers() {
  awk 'BEGIN { RS = "" }
    $1 == ";;" && $2 ~ /.def$/ && $3 == "(assert" && $4 == "(forall" && !/:pattern/ {
      head = "(" substr($2, 1, length($2) - 4)
      depth = 0
      for (last = 5; last <= NF; last++) {
        word = $last
        if (depth <= 1) {
          variable = word
          gsub(/\(/, "", variable)
          head = head " " variable
        }
        depth += gsub(/\(/, "", word) - gsub(/\)/, "", word)
        if (depth == 0) break
      }
      $1 = $2 = ""
      if ($0 ~ /\)\)$/ && index($0, head ")") > 0) {
        $last = $last " (!"
        sub(/\)\)$/, " :pattern (" head ")))))")
      }
    }
    { print }' "$1"
}

exec "${@:1:$#-1}" -in < <(add_triggers "${!#}")
