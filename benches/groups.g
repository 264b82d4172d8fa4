# GAP's CPU time for the order of the group in one file, which has a generator on each line:
#
#   gap -q -b -c 'file := "m24.txt";; route := "size";;' benches/groups.g
#
# Prints the median of as many runs as start within a second, each on a fresh group.

routes := rec(
  size := Size,
  giant := function(G)
    if not IsNaturalSymmetricGroup(G) then IsNaturalAlternatingGroup(G); fi;
    return Size(G);
  end,
  solvable := function(G)
    IsSolvableGroup(G);
    return Size(G);
  end,
  # This order is only probable.
  random := G -> SizeStabChain(StabChain(G, rec(random := 900)))
);;

lines := Filtered(SplitString(StringFile(file), "\n"), line -> line <> "" and line[1] = '(');;
generators := List(lines, EvalString);;

# The clock ticks in milliseconds, so quick runs are timed in batches.
batch := 1;;
times := [];;
began := Runtime();;
repeat
  start := Runtime();
  for run in [1 .. batch] do
    order := routes.(route)(Group(generators));
  od;
  if Runtime() - start < 50 then
    batch := 2 * batch;
  else
    Add(times, (Runtime() - start) / batch);
  fi;
until times <> [] and Runtime() - began >= 1000;
Sort(times);
Print(route, " ", Float(times[QuoInt(Length(times) + 1, 2)]), " ms, order ", order, "\n");
QUIT;
