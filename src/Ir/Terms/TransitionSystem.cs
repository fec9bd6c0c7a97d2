namespace PlcC.Ir.Terms;

/// <summary>A value that lasts from one scan to the next.</summary>
/// <param name="Variable">Its value at the start of a scan.</param>
/// <param name="Next">Its value at the end of that scan, over states and inputs.</param>
/// <param name="IsStopwatch">
/// Whether it measures time for a timer. This guides the search, and no verdict rests on it.
/// </param>
internal sealed record State(Term Variable, ulong Initial, Term Next, bool IsStopwatch = false)
{
    /// <summary>Its place in an array, if it is in one. This too only guides the search.</summary>
    public RowPosition? Position { get; init; }

    /// <summary>
    /// The same for two states that are likely to be always equal, as one variable is in two versions. This is only a
    /// guess.
    /// </summary>
    public string? Role { get; init; }
}

/// <param name="Row">The same for the states that differ only in their index.</param>
internal readonly record struct RowPosition(int Row, long Index);

/// <summary>Something to reach, or to prove unreachable.</summary>
/// <param name="Bad">Over states and inputs: true on the scan that reaches the goal.</param>
/// <param name="IsProbe">Only a cheap proof is of interest: a probe gets no witness, and is given up early.</param>
internal sealed record Goal(string Id, Term Bad, bool IsProbe = false);

/// <summary>A program as the engines see it. One step is one scan.</summary>
/// <param name="Terms">The factory that built every term here.</param>
/// <param name="Inputs">Variables that take any value on each scan.</param>
/// <param name="Assumptions">Over states and inputs: they hold on every scan of a run, its last included.</param>
internal sealed record TransitionSystem(
    TermFactory Terms,
    IReadOnlyList<State> States,
    IReadOnlyList<Term> Inputs,
    IReadOnlyList<Term> Assumptions,
    IReadOnlyList<Goal> Goals
)
{
    /// <summary>Every term that a scan computes.</summary>
    public IEnumerable<Term> Roots =>
        States.Select(state => state.Next).Concat(Assumptions).Concat(Goals.Select(goal => goal.Bad));

    /// <summary>Turns a term over the states alone into its value at the end of the scan.</summary>
    public Substitution AfterScan()
    {
        var nexts = States.ToDictionary(state => state.Variable, state => state.Next);
        return new Substitution(Terms, variable => nexts[variable]);
    }

    public bool HasFloats() =>
        States.Any(state => state.Variable.Sort.IsFloat)
        || TermGraph.PostOrder(Roots).Exists(term => term.Sort.IsFloat);
}
