using PlcC.Engines.Runs;
using PlcC.Engines.Solving;
using PlcC.Ir.Terms;

namespace PlcC.Engines.Abstraction;

/// <summary>
/// Makes a system finite and small, whatever its presets. Of data it keeps the comparisons that the program makes, and
/// for each counter which way it moves.
/// </summary>
internal sealed class Abstractor
{
    private readonly Subject subject;
    private readonly TransitionSystem system;
    private readonly Dictionary<Term, State> states;
    private readonly DataClasses classes;
    private readonly Skeleton skeleton;
    private readonly Stopwatches stopwatches;
    private readonly Substitution afterScan;
    private readonly Dictionary<Comparison, State> predicates = [];

    private Abstractor(Subject subject, int keptWidth)
    {
        this.subject = subject;
        system = subject.System;
        states = system.States.ToDictionary(state => state.Variable);
        classes = new DataClasses(system, keptWidth);
        skeleton = new Skeleton(Terms, classes);
        stopwatches = new Stopwatches(subject);
        afterScan = system.AfterScan();
    }

    private TermFactory Terms => system.Terms;

    public static FiniteSystem Run(
        Subject subject,
        Precision precision,
        ISolvers solvers,
        CancellationToken cancellation
    )
    {
        var combinations = new Combinations(subject.System.Terms, subject.LimitsOf, solvers, cancellation);
        return new Abstractor(subject.Near(precision.MostStates), precision.KeptWidth).Run(precision, combinations);
    }

    private Term AnyState(Comparison comparison) =>
        comparison.Support.FirstOrDefault(states.ContainsKey, comparison.Support[0]);

    private FiniteSystem Run(Precision precision, Combinations combinations)
    {
        skeleton.Visit([.. system.Roots, .. Counter.Parities(system)]);
        AddPredicates();
        if (precision.LooksAhead)
        {
            AddPredicates();
        }

        var progress = system.States.Where(state => classes.IsData(state.Variable)).SelectMany(ProgressOf).ToList();
        var assumed = Terms.All(system.Assumptions);
        var lemmas = subject.Impossible.Select(never => skeleton.Of(Terms.Not(Terms.And(assumed, never)))).ToList();

        var (chosen, choosable) = InputComparisons(combinations);
        var rest = skeleton.Comparisons.Except(chosen).ToList();
        var kept = system.Inputs.Where(input => !classes.IsData(input)).ToLookup(subject.Unknowns.Contains);
        var oracles = rest.Where(comparison => !predicates.ContainsKey(comparison));
        var finite = new TransitionSystem(
            Terms,
            [.. system.States.Where(state => !classes.IsData(state.Variable)).Select(Kept), .. predicates.Values],
            [.. kept[false], .. chosen.Select(comparison => comparison.Variable)],
            [skeleton.Of(assumed)],
            [.. system.Goals.Select(goal => goal with { Bad = skeleton.Of(goal.Bad) })]
        );

        var named = skeleton.Comparisons.ToDictionary(comparison => comparison.Variable);
        return new FiniteSystem(
            finite,
            [.. kept[true], .. oracles.Select(comparison => comparison.Variable)],
            choosable,
            [.. Relations(rest, combinations), .. lemmas],
            progress
        )
        {
            Meaning = new Substitution(Terms, variable => named.GetValueOrDefault(variable)?.Meaning ?? variable),
            FamilyOf = variable =>
                named.TryGetValue(variable, out var comparison) ? AnyState(comparison) : classes.ClassOf(variable),
        };
    }

    private State Kept(State state) => state with { Next = skeleton.Of(state.Next) };

    /// <summary>Makes a state of each comparison of states that has been met so far.</summary>
    private void AddPredicates()
    {
        var fresh = skeleton.Comparisons.FindAll(comparison =>
            !predicates.ContainsKey(comparison)
            && comparison.Support.All(states.ContainsKey)
            && !stopwatches.IsTestOfLimit(comparison)
        );
        var initially = new TermEvaluator(fresh.Select(comparison => comparison.Meaning));
        foreach (var state in system.States)
        {
            initially[state.Variable] = state.Initial;
        }

        initially.Run();
        foreach (var comparison in fresh)
        {
            var next = skeleton.Of(afterScan[comparison.Meaning]);
            predicates[comparison] = new State(comparison.Variable, initially[comparison.Meaning], next);
        }
    }

    /// <summary>
    /// Any order would do, since a variable has only so many values. Being given a new value counts as going back.
    /// </summary>
    private IEnumerable<Progress> ProgressOf(State counter)
    {
        var now = counter.Variable;
        var changes = skeleton.CasesOf(counter.Next).FindAll(each => each.Value != now);
        var steps = changes.FindAll(each => TermGraph.PostOrder([each.Value]).Contains(now));
        if (steps.Count == 0)
        {
            return [];
        }

        var order = classes.IsSigned(now) && !counter.IsStopwatch ? Op.SLess : Op.ULess;
        Term IsLess(Term a, Term b) => now.Sort.IsFloat ? Terms.FLess(a, b) : Terms.Binary(order, a, b);
        Term When(Func<Term, Term> isSo) =>
            Terms.Any(steps.Select(step => Terms.And(step.Guard, skeleton.Of(isSo(step.Value)))));

        var rises = When(value => IsLess(now, value));
        var thresholds = predicates
            .Where(entry => entry.Key.Support.SequenceEqual([now]))
            .Select(entry => entry.Value)
            .ToList();
        var mayChange = Terms.Any(changes.Select(change => change.Guard));
        if (counter.IsStopwatch)
        {
            return [new Progress(rises, Terms.And(mayChange, Terms.Not(rises)), thresholds)];
        }

        var falls = When(value => IsLess(value, now));
        var isChanged = Terms.And(mayChange, Terms.Not(When(value => Terms.Equal(value, now))));
        return
        [
            new Progress(rises, Terms.And(isChanged, Terms.Not(rises)), thresholds),
            new Progress(falls, Terms.And(isChanged, Terms.Not(falls)), thresholds),
        ];
    }

    /// <summary>The comparisons that the outside decides alone, and the ways in which it can.</summary>
    private (List<Comparison> Chosen, List<Term> Ways) InputComparisons(Combinations combinations)
    {
        bool IsOwn(Term variable) =>
            !states.ContainsKey(variable) && classes.IsData(variable) && !subject.Unknowns.Contains(variable);

        var groups = new List<List<Comparison>>();
        foreach (var comparison in skeleton.Comparisons.Where(comparison => comparison.Support.All(IsOwn)))
        {
            var related = groups.FindAll(group =>
                group.Exists(other => other.Support.Any(comparison.Support.Contains))
            );
            groups.RemoveAll(related.Contains);
            groups.Add([.. related.SelectMany(group => group), comparison]);
        }

        var listed = groups.Select(group => (Members: group, Ways: combinations.Of(group))).ToList();
        listed.RemoveAll(group => group.Ways is null);
        return ([.. listed.SelectMany(group => group.Members)], listed.ConvertAll(group => group.Ways!));
    }

    /// <summary>
    /// For each set of variables that is compared, how the comparisons within that set bear on one another.
    /// </summary>
    private List<Term> Relations(List<Comparison> comparisons, Combinations combinations)
    {
        var byFirst = skeleton.Comparisons.ToLookup(comparison => comparison.Support[0]);
        var sets = comparisons
            .Select(comparison => comparison.Support)
            .DistinctBy(support => string.Join(' ', support.Select(variable => variable.Id)));

        List<Comparison> Within(IReadOnlyList<Term> set) =>
            [.. set.SelectMany(variable => byFirst[variable]).Where(other => other.Support.All(set.Contains))];

        return [.. sets.Select(set => combinations.Of(Within(set))).OfType<Term>()];
    }
}
