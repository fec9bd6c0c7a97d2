using PlcC.Driver.Replaying;
using PlcC.Driver.Traces;
using PlcC.Engines;
using PlcC.Engines.Goals;
using PlcC.Engines.Runs;
using PlcC.Engines.Solving;
using PlcC.Ir.Passes;
using PlcC.Ir.Passes.Ssa;
using PlcC.Ir.Terms;
using PlcC.Ir.Typed;

namespace PlcC.Driver.Verification;

/// <summary>
/// Questions that get no verdict and so only a little effort. An answer is certain, and silence is none.
/// </summary>
/// <param name="cuts">How far to unroll loops whose end does not show.</param>
internal sealed class SideQuestions(
    Pipeline pipeline,
    ISolvers solvers,
    SearchTime time,
    IReadOnlyDictionary<Site, int>? cuts = null
)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    /// <summary>Those of the obligations that a replayed run reaches.</summary>
    public HashSet<Check> Reachable(IReadOnlyList<Obligation> obligations)
    {
        var encoding = SsaUnrolling.Run(PropertyInjection.Run(pipeline.Restarting, obligations), cuts, time.Token);
        var goals = obligations.ToDictionary(each => each.Check, each => encoding.Goals[each.Check]);
        var replayer = new Replayer(pipeline, time.Token, obligations);
        bool Confirm(Check check, Witness witness) =>
            replayer.Run(Stimulus.Of(witness, encoding), check).Scan is not null;

        var merged = WithOneValueForEachChoice(encoding);
        var system = encoding.System with
        {
            States = [.. encoding.System.States.Select(state => state with { Next = merged[state.Next] })],
        };
        var mergedGoals = goals.ToDictionary(
            entry => entry.Key,
            entry => entry.Value with { Bad = merged[entry.Value.Bad] }
        );
        var options = new ProverOptions(time.Left < Patience ? time.Left : Patience)
        {
            Lineup = Lineup.Full with { Shortens = false },
        };
        var reached = new HashSet<Check>();
        void Decided(Check check, Outcome outcome)
        {
            if (outcome is Reached)
            {
                reached.Add(check);
            }
        }

        new Inquiry(system, mergedGoals, Confirm, Decided).Run(solvers, options, time.Token);
        return reached;
    }

    /// <summary>
    /// A replay gives choices of one name one value, as where an obligation frees a variable that it reads twice.
    /// A run that gave them two would only be refuted.
    /// </summary>
    private static Substitution WithOneValueForEachChoice(ScanEncoding encoding)
    {
        var firsts = new Dictionary<Term, Term>();
        var choices = encoding.System.Inputs.Where(input =>
            encoding.Sources.GetValueOrDefault(input)?.Site is not null
        );
        foreach (var namesakes in choices.GroupBy(input => (input.Name, input.Sort)))
        {
            foreach (var input in namesakes)
            {
                firsts[input] = namesakes.First();
            }
        }

        return new Substitution(encoding.System.Terms, variable => firsts.GetValueOrDefault(variable, variable));
    }
}
