#!/bin/sh
# Grades student/ into results/results.json.
set -u
cd "$(dirname "$0")/.." || exit 1
mkdir -p results
chmod +x tests/nerode

# An error may quote a key, so it goes to the staff's log and never into the results.
tests/nerode autograde tests/assignment.json student --for prairielearn >results/results.json ||
  echo '{"gradable": false, "format_errors": "The grader failed. This is not your fault: tell your instructor."}' >results/results.json
