using PlcC.Engines.Abstraction;
using PlcC.Engines.Goals;
using PlcC.Engines.Runs;
using PlcC.Engines.Symbolic;
using PlcC.Ir.Terms;

namespace PlcC.Engines.Temporal;

/// <summary>Whether some fair run breaks a claim of LTL.</summary>
internal sealed class LinearQuestion(TemporalSetting setting, TemporalGoal goal)
    : Question(setting, goal, Tableau.Breaking(goal, setting.System))
{
    protected override Undecided Inconclusive =>
        new(0, "no loop was found that breaks it, and not every loop could be ruled out", Undecided.Narrowing);

    /// <summary>Whether the run is not going to be shown, and so may be as long and as odd as it is found.</summary>
    public bool WantsAnyRun { get; init; }

    /// <summary>The system in which loops are looked for.</summary>
    private TransitionSystem Searched => field ??= new Stopwatches(Subject).Stopped();

    private LoopFinder FromStart => field ??= new LoopFinder(Searched);

    public override Outcome? Try(Model model, Errands errands)
    {
        var fairness = model.Finite.System.Goals.Select(fair => model.Of(fair.Bad)).ToList();
        var loops = new PossibleRuns(model, fairness).Loops();
        if (loops.IsFalse)
        {
            return new Proved(Errands.Diagrams, Solver: null, Certificate: null);
        }

        var entersLoop = System.AfterScan()[model.MeaningOf(model.StartsOf(loops))];
        return errands.Reach(System, entersLoop) switch
        {
            Proved unreachable => ProofBy(unreachable),
            Reached { Witness: var stem } => LoopAfter(stem.Over(System.Inputs), errands),
            _ => null,
        };
    }

    public override Outcome? Try(Errands errands) =>
        errands.Reach(FromStart.System, FromStart.Closes, witness => IsConfirmed(FromStart.Read(witness))) switch
        {
            Reached found => Finish(found, FromStart.Read(found.Witness), errands),
            Proved none when ReferenceEquals(Searched, System) => none with { Certificate = null },
            _ => null,
        };

    private Reached? LoopAfter(Witness stem, Errands errands)
    {
        if (new LoopSimulation(Searched).After(stem) is { } simulated && IsConfirmed(simulated))
        {
            return Finish(
                new Reached(simulated.Whole, $"{Errands.Diagrams} and simulation", Solver: null),
                simulated,
                errands
            );
        }

        var finder = new LoopFinder(Searched, new Simulator(Searched).StateAfter(stem));

        Lasso Joined(Witness witness)
        {
            var rest = finder.Read(witness);
            return rest with { Stem = stem.Then(rest.Stem) };
        }

        return errands.Reach(finder.System, finder.Closes, witness => IsConfirmed(Joined(witness))) is Reached found
            ? Finish(found, Joined(found.Witness), errands)
            : null;
    }

    /// <summary>Makes a confirmed run as short and as plain as it can.</summary>
    private Reached Finish(Reached found, Lasso lasso, Errands errands)
    {
        if (WantsAnyRun)
        {
            return found;
        }

        var clear = 0;
        if (lasso.Whole.Scans <= 2 * Reached.ShortestWithin)
        {
            var most = (int)Math.Min(lasso.Whole.Scans, Reached.ShortestWithin);
            bool Confirm(Witness witness) => IsConfirmed(FromStart.Read(witness));
            if (errands.Decide(FromStart.System, [FromStart.Closes], Lineup.BmcAlone, Confirm, most) is [Reached best])
            {
                (lasso, clear) = (FromStart.Read(best.Witness), best.Clear);
            }
        }

        // Under an approximation the interpreter may refute a smoother run.
        var smooth = FromStart.Smoothed(lasso);
        lasso = IsConfirmed(smooth) ? smooth : lasso;
        var ending = EndingOf(lasso) with { Awaited = FromStart.Awaited(lasso) };
        return found with { Witness = lasso.Whole, Clear = clear, Ending = ending };
    }

    private LoopEnding EndingOf(Lasso lasso) => new(OriginalStates, lasso.Stem.Scans + 1);

    private bool IsConfirmed(Lasso lasso) => IsConfirmed(lasso.Whole, EndingOf(lasso));
}
