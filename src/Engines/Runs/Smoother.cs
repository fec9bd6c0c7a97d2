using PlcC.Ir.Terms;

namespace PlcC.Engines.Runs;

/// <summary>
/// Makes a witness's inputs change as seldom as it can, and finds those that do not matter. It tries each change on the
/// leaping simulator, so a long wait costs no more than a short one.
/// </summary>
internal sealed class Smoother
{
    /// <summary>For a whole report, in terms computed.</summary>
    public const long Effort = 30_000_000;

    /// <summary>Scans at each end of a segment that can be changed by themselves.</summary>
    private const int LooseScans = 4;

    private readonly Simulator simulator;
    private readonly Goal goal;
    private long steps;
    private List<Segment> best;

    private Smoother(TransitionSystem cone, Witness witness, long effort)
    {
        simulator = new Simulator(cone);
        goal = cone.Goals[0];
        best = [.. witness.Over(cone.Inputs).Segments];
        steps = effort / simulator.Evaluator.Terms.Count;
    }

    /// <param name="cone">A system with the one goal.</param>
    /// <returns>A run that is no longer, and the inputs that it needs. The others could be anything.</returns>
    public static (Witness Witness, List<Term> Needed) Smooth(TransitionSystem cone, Witness witness, long effort)
    {
        var smoother = new Smoother(cone, witness, effort);
        var columns = Enumerable.Range(0, cone.Inputs.Count).TakeWhile(_ => smoother.steps > 0);
        var moving = columns.Where(column => !smoother.TryConstant(column)).ToList();
        moving.ForEach(smoother.Steady);
        var idle = columns.Where(smoother.IsIdle).Select(column => cone.Inputs[column]).ToHashSet();
        return (new Witness(cone.Inputs, smoother.best).Over(cone.Inputs), [.. cone.Inputs.Except(idle)]);
    }

    private static bool Holds(Segment segment, int column, ulong value) =>
        segment.Pattern.All(row => row[column] == value);

    private static bool Pulses(Segment segment, int column) => !Holds(segment, column, segment.Pattern[0][column]);

    /// <summary>The same scans, with those near each end as segments of their own.</summary>
    private static IEnumerable<Segment> Loosened(Segment segment)
    {
        var loose = Math.Max(1, LooseScans / segment.Pattern.Count);
        var scans = segment.Pattern.Select(row => new Segment(1, [row]));
        var edge = Enumerable.Repeat(scans, (int)Math.Min(loose, segment.Repeat)).SelectMany(turn => turn);
        return segment.Repeat <= 2 * loose
            ? Enumerable.Repeat(scans, (int)segment.Repeat).SelectMany(turn => turn)
            : [.. edge, segment with { Repeat = segment.Repeat - (2 * loose) }, .. edge];
    }

    /// <summary>The run with an input held over some segments, up to the goal. Null if it misses that.</summary>
    private Witness? Holding(List<Segment> run, int column, ulong value, int first, int end)
    {
        if (steps <= 0)
        {
            return null;
        }

        var inputs = simulator.System.Inputs;
        var changed = run.Select((segment, i) => i >= first && i < end ? segment.Holding(column, value) : segment);
        var before = simulator.Steps;
        var reaching = simulator.Replay(new Witness(inputs, [.. changed]).Over(inputs).Segments, goal, steps);
        steps -= 1 + simulator.Steps - before;
        return reaching;
    }

    private bool TryHold(List<Segment> run, int column, ulong value, int first, int end)
    {
        var reaching = Holding(run, column, value, first, end);
        best = reaching is null ? best : [.. reaching.Segments];
        return reaching is not null;
    }

    private bool TryConstant(int column)
    {
        var sort = simulator.System.Inputs[column].Sort;
        ulong[] values = [0, sort.IsBool ? 1 : best[^1].Pattern[^1][column], best[0].Pattern[0][column]];
        return values
            .Distinct()
            .Any(value =>
                best.TrueForAll(segment => Holds(segment, column, value)) || TryHold(best, column, value, 0, best.Count)
            );
    }

    /// <summary>
    /// Removes one change after another, by keeping the value before it or taking the next one early.
    /// </summary>
    private void Steady(int column)
    {
        // A long pulse train goes first, or its ends would be worked off scan by scan.
        for (var train = best.Count(segment => Pulses(segment, column)) - 1; train >= 0; train--)
        {
            var loose = best.SelectMany(Loosened).ToList();
            var (index, pulses) = loose.Index().Where(entry => Pulses(entry.Item, column)).ElementAtOrDefault(train);
            foreach (var value in (pulses?.Pattern ?? []).Select(row => row[column]).Distinct())
            {
                if (TryHold(loose, column, value, index, index + 1))
                {
                    break;
                }
            }
        }

        var done = 0L;
        while (steps > 0)
        {
            var run = best.SelectMany(Loosened).ToList();

            // Where each stretch of one value starts. A segment in which the input moves is a stretch by itself.
            var starts = Enumerable
                .Range(0, run.Count)
                .Where(i =>
                    i == 0
                    || !Holds(run[i], column, run[i - 1].Pattern[0][column])
                    || !Holds(run[i - 1], column, run[i].Pattern[0][column])
                )
                .Append(run.Count)
                .ToList();
            var stretch = starts.FindIndex(start => run.Take(start).Sum(segment => segment.Scans) >= done);
            if (stretch < 0 || stretch == starts.Count - 1)
            {
                return;
            }

            var first = starts[stretch];
            var end = starts[stretch + 1];
            done = run.Take(end).Sum(segment => segment.Scans);
            var keepsValueBefore = first > 0 && TryHold(run, column, run[first - 1].Pattern[^1][column], first, end);
            if (!keepsValueBefore && end < run.Count)
            {
                TryHold(run, column, run[end].Pattern[0][column], first, end);
            }
        }
    }

    /// <summary>An input that rests at zero, where very different values reach the goal too.</summary>
    private bool IsIdle(int column)
    {
        var sort = simulator.System.Inputs[column].Sort;
        ulong[] others = [1, sort.Mask, (sort.Mask >> 2) + 1, (sort.Mask >> 1) + 1, (3 * (sort.Mask >> 2)) + 3];
        return best.TrueForAll(segment => Holds(segment, column, 0))
            && others
                .Take(sort.IsBool ? 1 : others.Length)
                .All(value => Holding(best, column, value & sort.Mask, 0, best.Count) is not null);
    }
}
