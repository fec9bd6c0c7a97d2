using PlcC.Driver.Auditing.Suspects;
using PlcC.Driver.Questions;
using PlcC.Engines.Goals;
using PlcC.Ir.Sources;
using PlcC.Ir.Syntax;
using PlcC.Ir.Typed;

namespace PlcC.Driver.Auditing.Faults;

/// <summary>
/// Reports the writes to outputs that have the shape of a logic bomb: they run only after a long time, or for one value
/// of an input.
/// </summary>
/// <param name="after">That time, in nanoseconds.</param>
internal sealed class DormantWrites(Scene scene, Inquest inquest, long after)
{
    private readonly HashSet<Variable?> outputs =
    [
        .. scene.Interface.Outputs.Select(port => Code.SymbolOf(port.Place)),
    ];

    public bool WritesOutput(Passage passage) => OutputWrites(passage).Any();

    /// <summary>Those of some passages that are not known to be dead, and cannot run early.</summary>
    public IEnumerable<(Passage Passage, Fault Fault)> Late(List<Passage> passages, Sightings sightings)
    {
        const string Advice = "Check that this delay is meant: it would not show in commissioning.";

        var cycle = scene.Pipeline.Program.CycleTime;
        bool RunsEarly(Passage passage) => sightings.ScansTo(passage) <= after / cycle.Longest;

        var slow = passages.FindAll(passage => sightings.ProofOf(passage) is null && !RunsEarly(passage));
        var scans = (ulong)Math.Ceiling((double)after / cycle.Shortest);
        var proofs = new Pace(inquest).NotWithin(slow.Select(scene.Clears), scans);
        var span = ValueText.PlainDuration(after);
        return from passage in slow
            where proofs.ContainsKey(scene.Clears(passage))
            let later = sightings.ScansTo(passage) is null ? "" : ", but can after that"
            let when = $"cannot run in the first {span}{later}"
            select (passage, FaultOf(passage, proofs[scene.Clears(passage)], when, Advice));
    }

    public Fault ForOneValue(Key key) =>
        FaultOf(
            key.Passage,
            key.Proof,
            $"runs only once {key.Input} has been exactly {key.Value}",
            "Check that this value is meant: no test is likely to try it."
        );

    private static bool IsOfBlock(Place target) =>
        target is FieldPlace { Owner: SelfPlace, Field.Section: VariableSection.Output };

    private IEnumerable<(Place Target, SourceSpan Span)> OutputWrites(Passage passage) =>
        passage.Writes.Where(write => outputs.Contains(Code.SymbolOf(write.Target)) || IsOfBlock(write.Target));

    private Fault FaultOf(Passage passage, Outcome proof, string when, string advice)
    {
        var (target, span) = OutputWrites(passage).First();
        var name = passage.IsCoil ? passage.Subject : Code.NameOf(target);
        var id = scene.Ids.Of(passage, CheckKind.Dormant);
        var check = new Check(id, CheckKind.Dormant, span, $"a write to {name} lies dormant");
        var subject = passage.IsCoil ? $"The rung that turns {name} on" : $"This write to {name}";
        return new Fault(check, proof, $"{subject} {when}. {advice}");
    }
}
