using PlcC.Engines.Diagrams;
using PlcC.Engines.Goals;
using PlcC.Engines.Runs;
using PlcC.Engines.Symbolic;
using PlcC.Ir.Terms;
using static PlcC.Ir.Formulas.Formula;

namespace PlcC.Engines.Temporal;

/// <summary>
/// Whether a claim of CTL holds. The goals of its system are its atoms, as states, then whether any scan has ended, and
/// then the fairness conditions.
/// </summary>
internal sealed class BranchingQuestion(TemporalSetting setting, TemporalGoal goal)
    : Question(setting, goal, WithAtomsAsStates(goal, setting.System))
{
    protected override Undecided Inconclusive =>
        System.Inputs.Any(Setting.Unknowns.Contains)
            ? new(
                0,
                "it says that some run exists, and whether one does may rest on what is approximated",
                "Supply the missing source, or list what that gives under 'inputs'."
            )
            : new(0, "comparisons alone do not tell whether the runs that it speaks of exist", Undecided.Narrowing);

    public override Outcome? Try(Model model, Errands errands)
    {
        var goals = model.Finite.System.Goals.Select(each => model.Of(each.Bad)).ToList();
        var atoms = Goal.Atoms.Count;
        var evaluator = new CtlEvaluator(model, goals[..atoms], goals[(atoms + 1)..]);

        // For AG, the run goes on to a state that breaks what is inside.
        var (broken, isOfAnyScan) = Not(Goal.Claim.Formula) switch
        {
            SomeUntil(Truth, var inner) => (inner, true),
            var whole => (whole, false),
        };
        var judged = isOfAnyScan ? goals[atoms] : model.EndsOf(model.Scans & model.Initial);
        var breaking = evaluator.Of(broken) & evaluator.Fair;
        if (!breaking.Maybe.Meets(judged))
        {
            return new Proved(Errands.Diagrams, Solver: null, Certificate: null);
        }

        var afterScan = System.AfterScan();
        var counts = isOfAnyScan ? Terms.True : Terms.Not(System.Goals[atoms].Bad);
        Term Enters(Bdd states) => Terms.And(counts, afterScan[model.MeaningOf(states & judged)]);

        var surely = Enters(breaking.Surely);
        var outcome = errands.Decide(System, [surely], Lineup.Full, IsConfirmed)[0];
        var isExact = (breaking.Surely & judged) == (breaking.Maybe & judged);
        if (outcome is Reached reached)
        {
            return Finish(isExact ? reached : reached with { Clear = 0 }, surely, model, breaking.Surely | ~judged);
        }

        return (isExact ? outcome : errands.Reach(System, Enters(breaking.Maybe))) is Proved proof
            ? ProofBy(proof)
            : null;
    }

    private static TransitionSystem WithAtomsAsStates(TemporalGoal goal, TransitionSystem system)
    {
        var terms = system.Terms;
        var states = goal
            .Atoms.Append(terms.True)
            .Select(atom => new State(terms.Variable("atom", Sort.Bool), 0, atom));
        var added = states.ToList();
        var fairness = goal.Claim.Fairness.Select(condition => goal.TermOf(condition, terms));
        var conditions = added.Select(state => state.Variable).Concat(fairness);
        return system with
        {
            States = [.. system.States, .. added],
            Goals = [.. conditions.Select(condition => new Goal("condition", condition))],
        };
    }

    private Reached Finish(Reached reached, Term enters, Model model, Bdd trap)
    {
        var goal = new Goal("trap", enters);
        var cone = new Slicer(System).Slice([goal]);
        var (smooth, needed) = Smoother.Smooth(cone, reached.Witness, Smoother.Effort / 10);
        var lean = smooth.Over(needed);

        // Under an approximation the interpreter may refute a smoother run.
        var witness = IsConfirmed(lean) ? lean : reached.Witness;
        var state = new Simulator(System).StateAfter(witness.Over(System.Inputs));
        var holders = new TrapHolders(model, System, state).Of(trap, variable =>
            Setting.IsKnownToUser(OriginalOf(variable))
        );
        return reached with
        {
            Witness = witness,
            Engine = $"{Errands.Diagrams} and {reached.Engine}",
            Ending = new TrapEnding(OriginalStates, [.. holders.Select(OriginalOf)]),
        };
    }

    private bool IsConfirmed(Witness witness) => IsConfirmed(witness, new TrapEnding(OriginalStates, []));
}
