using PlcC.Engines.Runs;
using PlcC.Ir.Terms;

namespace PlcC.Engines.Temporal;

/// <summary>A run whose last scans repeat for ever.</summary>
internal sealed record Lasso(Witness Stem, Witness Loop)
{
    public Witness Whole => Stem.Then(Loop);
}

/// <summary>
/// Makes the search for a fair loop one for a goal (Biere, Artho and Schuppan, 2002). A further input says where the
/// loop starts, the state there is kept, and the goal is to be back in it with every fairness condition met.
/// </summary>
internal sealed class LoopFinder
{
    private readonly TransitionSystem original;
    private readonly Term starts;

    /// <param name="original">Its goals are the fairness conditions.</param>
    /// <param name="start">A state to start from, where a loop then starts too. Null for the initial one.</param>
    public LoopFinder(TransitionSystem original, ulong[]? start = null)
    {
        this.original = original;
        var terms = original.Terms;
        starts = terms.Variable("the loop starts", Sort.Bool);
        var states = original.States.Select((state, i) => state with { Initial = start?[i] ?? state.Initial }).ToList();
        var closing = new List<Term>();

        Term Keep(Term like, ulong initial, Func<Term, Term> next)
        {
            var variable = terms.Variable($"{like.Name} in the loop", like.Sort);
            states.Add(new State(variable, initial, next(variable)));
            return states[^1].Next;
        }

        foreach (var state in states.ToList())
        {
            var atStart = Keep(state.Variable, state.Initial, kept => terms.Ite(starts, state.Variable, kept));
            closing.Add(terms.Equal(state.Next, atStart));
        }

        foreach (var fair in original.Goals.Select(goal => goal.Bad))
        {
            closing.Add(Keep(fair, 0, wasMet => terms.Or(fair, terms.And(wasMet, terms.Not(starts)))));
        }

        Closes = terms.All(closing);
        System = original with
        {
            States = states,
            Inputs = [.. original.Inputs, starts],
            Goals = [new Goal("loop", Closes)],
        };
    }

    public TransitionSystem System { get; }

    /// <summary>True on the last scan of a fair loop.</summary>
    public Term Closes { get; }

    /// <param name="witness">Of <see cref="Closes"/>.</param>
    public Lasso Read(Witness witness)
    {
        var first = 0L;
        var scans = 0L;
        foreach (var segment in witness.Over([starts]).Segments)
        {
            scans += segment.Scans;
            var after = segment.Pattern.Reverse().TakeWhile(row => row[0] == 0).Count();
            first = after < segment.Pattern.Count ? scans - after - 1 : first;
        }

        var run = witness.Over(original.Inputs);
        return new Lasso(run.Between(0, first), run.Between(first, scans));
    }

    public Witness Write(Lasso lasso)
    {
        var loop = lasso.Loop.Over(System.Inputs);
        var opening = loop.Between(0, 1).Holding(starts, 1);
        return lasso.Stem.Over(System.Inputs).Then(opening).Then(loop.Between(1, loop.Scans));
    }

    /// <summary>
    /// The same, with inputs that change as seldom as they can, and without those that do not matter.
    /// </summary>
    public Lasso Smoothed(Lasso lasso)
    {
        var (smooth, needed) = Smoother.Smooth(System, Write(lasso), Smoother.Effort / 10);
        var (stem, loop) = Read(smooth);
        needed.Remove(starts);
        return new Lasso(stem.Over(needed), loop.Over(needed));
    }

    /// <summary>The BOOL inputs that rest throughout a loop which one scan with their other value ends.</summary>
    public List<(Term Input, bool Value)> Awaited(Lasso lasso)
    {
        const long Steps = 10_000;
        var simulator = new Simulator(System);
        var awaited = new List<(Term, bool)>();
        foreach (var input in lasso.Loop.Inputs.Where(input => input.Sort.IsBool))
        {
            var values = lasso.Loop.Over([input]).Segments.SelectMany(segment => segment.Pattern).Select(row => row[0]);
            if (values.Distinct().ToList() is not [var value])
            {
                continue;
            }

            var glitch = lasso.Loop.Between(0, 1).Holding(input, value ^ 1);
            var disturbed = glitch.Then(lasso.Loop.Between(1, lasso.Loop.Scans)).Then(lasso.Loop);
            var run = Write(lasso with { Stem = lasso.Stem.Then(disturbed) });
            if (simulator.Replay(run.Segments, System.Goals[0], Steps) is null)
            {
                awaited.Add((input, value == 0));
            }
        }

        return awaited;
    }
}
