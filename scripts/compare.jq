# Prints $estimate beside $exact, two of cliqued's JSON results read with --slurpfile.

def number:
  if . == null then "-"
  else tonumber | round | tostring
    | if test("e") then . else [scan("\\d{1,3}(?=(?:\\d{3})*$)")] | join(",") end
  end;

def right($width): " " * ([$width - length, 1] | max) + .;
def line($name; $cells): $name + " " * ([28 - ($name | length), 1] | max) + ($cells | map(right(14)) | join(""));

def row($name; $cell; $truth):
  ($truth.count // 0 | tonumber) as $count
  | line($name; [($cell.estimate, $cell.low, $cell.high, $count | number),
                 if $cell.estimate and $count > 0
                 then "\(($cell.estimate / $count - 1) * 1000 | round / 10 + 0)%" else "-" end]);

def composition: [to_entries[] | "\(.value) \(.key | gsub("[[:cntrl:]]"; "?"))"] | join(" + ");

# Multistart counts cliques from size 2.
def from_size_2:
  (first(.by_size[] | select(.size == 1) | .count | tonumber) // 0) as $single
  | .total.count |= tonumber - $single
  | .by_size |= map(select(.size > 1))
  | .by_composition |= (. // [] | map(select(.size > 1)));

$estimate[0] as $crawl
| ($exact[0] | if $crawl.design == "multistart" then from_size_2 else . end) as $truth
| "",
  line("\($crawl.cliques) cliques"; ["estimate", "low", "high", "exact", "error"]),
  row("total"; $crawl.total; $truth.total),
  ($truth.by_size[] | .size as $size
   | row("size \($size)"; first($crawl.by_size[] | select(.size == $size)) // {}; .)),
  ($truth.by_composition // [] | sort_by(.count | -tonumber)[:8] | select(length > 0)
   | "", "commonest compositions",
     (.[] | .composition as $mix
      | row($mix | composition; first($crawl.by_composition[] | select(.composition == $mix)) // {}; .))),
  "",
  "Stopped for \($crawl.stop_reason) after \($crawl.draws | number) draws, \($crawl.lists | number) lists and \($crawl.requests | number) requests.",
  "Low and high bound a \($crawl.confidence * 100)% interval. The crawl put the number of accounts at \($crawl.population.estimate | number).",
  ($crawl.warnings[] | "Warning: \(.message)")
