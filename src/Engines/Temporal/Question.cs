using PlcC.Engines.Abstraction;
using PlcC.Engines.Goals;
using PlcC.Engines.Reduction;
using PlcC.Engines.Runs;
using PlcC.Engines.Symbolic;
using PlcC.Ir.Terms;

namespace PlcC.Engines.Temporal;

/// <summary>One claim, put as a system whose goals are the conditions that matter to it.</summary>
internal abstract class Question
{
    private readonly ReducedSystem reduced;
    private bool hasRefutedRun;

    /// <param name="watching">The setting's system, with the states that watch the claim.</param>
    protected Question(TemporalSetting setting, TemporalGoal goal, TransitionSystem watching)
    {
        Setting = setting;
        Goal = goal;
        reduced = new ReducedSystem(new Slicer(watching).Slice(watching.Goals), isEnabled: true);
        var cone = new Slicer(reduced.System).Slice(reduced.System.Goals);
        Subject = new Subject(cone, setting.Unknowns, reduced.Limits);
    }

    public Subject Subject { get; }

    /// <summary>Why it may be that nothing has decided it.</summary>
    public Undecided Open => hasRefutedRun ? Undecided.Unconfirmed : Inconclusive;

    /// <summary>That reason, as long as the replay has refuted no run.</summary>
    protected abstract Undecided Inconclusive { get; }

    protected TemporalSetting Setting { get; }

    protected TemporalGoal Goal { get; }

    protected TransitionSystem System => Subject.System;

    protected TermFactory Terms => System.Terms;

    /// <summary>The variables that the setting's system has for the states here.</summary>
    protected List<Term> OriginalStates => [.. System.States.Select(state => OriginalOf(state.Variable))];

    /// <summary>Decides it as far as a model does, with the safety engines for what is reachable.</summary>
    /// <returns>Null if that is not far enough.</returns>
    public abstract Outcome? Try(Model model, Errands errands);

    /// <summary>Decides it without a model, if it can be.</summary>
    public virtual Outcome? Try(Errands errands) => null;

    protected Term OriginalOf(Term variable) => reduced.OriginalOf(variable);

    /// <summary>Whether the replay bears a run out.</summary>
    protected bool IsConfirmed(Witness witness, Ending ending)
    {
        var isReal = Setting.Confirm(Goal, new Reached(witness, Engine: "", Solver: null) { Ending = ending });
        hasRefutedRun |= !isReal;
        return isReal;
    }

    /// <summary>A proof that some states are unreachable, as one of the claim.</summary>
    protected static Proved ProofBy(Proved unreachable) =>
        new($"{Errands.Diagrams} and {unreachable.Engine}", unreachable.Solver, Certificate: null);
}
