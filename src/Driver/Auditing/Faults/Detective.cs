using System.Collections.Concurrent;
using PlcC.Driver.Auditing.Suspects;
using PlcC.Driver.Questions;
using PlcC.Driver.Replaying;
using PlcC.Driver.Traces;
using PlcC.Driver.Verification;
using PlcC.Engines.Goals;
using PlcC.Engines.Solving;
using PlcC.Ir.Interpretation;
using PlcC.Ir.Typed;

namespace PlcC.Driver.Auditing.Faults;

/// <summary>Decides which of a scene's suspects are faults.</summary>
internal sealed class Detective
{
    private readonly Scene scene;
    private readonly Inquest inquest;
    private readonly Traps traps;
    private readonly DormantWrites dormant;
    private readonly Keys keys;
    private readonly Replayer replayer;

    /// <param name="share">How long each kind of question may take.</param>
    public Detective(Scene scene, ISolvers solvers, TimeSpan share, long dormantAfter, CancellationToken cancellation)
    {
        this.scene = scene;
        inquest = new Inquest(scene.Encoding.System, solvers, share, cancellation);
        var temporal = new TemporalSearch(scene.Pipeline, scene.Encoding, solvers, cancellation);
        traps = new Traps(scene, inquest, temporal, share);
        dormant = new DormantWrites(scene, inquest, dormantAfter);
        keys = new Keys(scene, inquest);
        replayer = new Replayer(scene.Pipeline, cancellation);
        Undecided = [.. scene.Suspects];
    }

    /// <summary>It can be read while the search goes on.</summary>
    public ConcurrentQueue<Fault> Faults { get; } = [];

    public List<Suspect> Undecided { get; private set; }

    private Interpreter AfterOneScan => field ??= RunOneScan();

    public void Run()
    {
        Add(DoubleCoils.In(scene));
        var simple = scene.Suspects.FindAll(suspect => suspect is not Stage);
        var writing = simple.OfType<Passage>().Where(dormant.WritesOutput).ToList();
        var keyed = writing.FindAll(keys.MayNeedOne);
        var sightings = new Sightings(scene, inquest, simple, keyed);

        AddProved(simple.FindAll(suspect => sightings.ProofOf(suspect) is not null), sightings);
        Settle(simple.Where(suspect => sightings.ScansTo(suspect) is not null));
        Add(keys.NeededBy(keyed, sightings).Select(dormant.ForOneValue));
        foreach (var (passage, late) in dormant.Late(writing, sightings))
        {
            Faults.Enqueue(late);
            Settle([passage]);
        }

        foreach (var (stage, trap) in traps.Find())
        {
            Add(trap is null ? [] : [trap]);
            Settle([stage]);
        }
    }

    private void AddProved(List<Suspect> proved, Sightings sightings)
    {
        var frozen = new FrozenFlags(scene, inquest, proved);
        Fault Explained(Fault fault) => fault with { Explanation = fault.Explanation + frozen.Of(fault.Suspect!) };

        Add(proved.OfType<ComputedOutput>().Select(write => Explained(Stuck(write, sightings.ProofOf(write)!))));
        Add(proved.OfType<Passage>().Select(passage => Explained(Dead(passage, sightings.ProofOf(passage)!))));
        Add(Endless([.. proved.OfType<TimerCall>()], sightings));
        Settle(proved);
    }

    private Check CheckOf(Suspect suspect, string statement) =>
        new(scene.Ids.Of(suspect), suspect.Spot.Kind, suspect.Span, statement);

    private void Add(IEnumerable<Fault> faults) => faults.ToList().ForEach(Faults.Enqueue);

    private void Settle(IEnumerable<Suspect> decided) => Undecided = [.. Undecided.Except(decided)];

    private Fault Dead(Passage passage, Outcome proof)
    {
        var (verb, advice) = passage switch
        {
            { IsCoil: true } => ("is never on", "The contacts before it are never all closed together."),
            { IsStep: true } => ("is never active", "No transition into it can fire."),
            { IsJumpedOver: true } => ("never runs", "Every run jumps over it, or has left before it."),
            _ => ("never runs", "Its condition is never true when the program comes to it."),
        };
        return new Fault(CheckOf(passage, $"{passage.What} {verb}"), proof, advice, passage);
    }

    private Interpreter RunOneScan()
    {
        var interpreter = new Interpreter(scene.Pipeline.Program, scene.Pipeline.Layout);
        interpreter.Start();
        interpreter.Run([scene.Pipeline.Program.CycleTime.Shortest]);
        return interpreter;
    }

    private Fault Stuck(ComputedOutput write, Outcome proof)
    {
        var whole = AfterOneScan.Read(scene.Pipeline.Layout.AddressOf(write.Output.Place));
        var value = ValueText.Format(
            write.Output.Bit is { } bit ? Value.Of((whole.Bits >> bit) & 1) : whole,
            write.Output.Type
        );
        var name = write.Output.Name;
        return new Fault(
            CheckOf(write, $"{name} is always {value}"),
            proof,
            $"It is computed here, but ends every scan as {value}, whatever the inputs do.",
            write
        );
    }

    /// <param name="calls">Of timers that are proved never to expire.</param>
    private IEnumerable<Fault> Endless(List<TimerCall> calls, Sightings sightings)
    {
        var starts = inquest.Decide(calls.Select(call => scene.TermOf(call.Starts)));
        bool Starts(TimerCall call) =>
            starts[scene.TermOf(call.Starts)] is Reached run
            && replayer.Run(Stimulus.Of(run.Witness, scene.Encoding), call.Starts).Scan is not null;

        const string Advice = "It is always stopped or reset first: its input does not stay for the whole preset.";
        return calls
            .Where(Starts)
            .DistinctBy(call => call.Timer)
            .Select(call => new Fault(
                CheckOf(call, $"{call.Subject} never expires"),
                sightings.ProofOf(call)!,
                $"The timer {call.Subject} starts, but never expires. {Advice}",
                call
            ));
    }
}
