using PlcC.Ir.Cones;
using PlcC.Ir.Memory;
using PlcC.Ir.Passes.Ssa;
using PlcC.Ir.Printing;
using PlcC.Ir.Scans;
using PlcC.Ir.Terms;
using PlcC.Ir.Typed;

namespace PlcC.Ir.Passes;

/// <summary>The passes, in order. Each is run once, when its result or a later one is first needed.</summary>
internal sealed class Pipeline(TypedProgram program)
{
    /// <summary>The names that <c>--emit</c> takes, with how to print each result.</summary>
    public static IReadOnlyList<(string Name, Action<Pipeline, TextWriter> Print)> Stages { get; } =
    [
        ("ast", (pipeline, output) => ProgramPrinter.Print(pipeline.Program, new CodePrinter(output))),
        ("scan-cycle-wrapping", (pipeline, output) => ProgramPrinter.Print(pipeline.Wrapped, output)),
        ("fb-state-lowering", (pipeline, output) => ProgramPrinter.Print(pipeline.Lowered, output)),
        ("preemption", (pipeline, output) => ProgramPrinter.Print(pipeline.Preempted, output)),
        ("nondeterministic-inputs", (pipeline, output) => ProgramPrinter.Print(pipeline.WithInputs, output)),
        ("restarts", (pipeline, output) => ProgramPrinter.Print(pipeline.Restarting, output)),
        ("property-injection", (pipeline, output) => ProgramPrinter.Print(pipeline.WithProperties(), output)),
        ("ssa-unrolling", (pipeline, output) =>
            output.Write(TermPrinter.Print(SsaUnrolling.Run(pipeline.WithProperties()).System))
        ),
    ];

    public TypedProgram Program { get; } = program;

    public MemoryLayout Layout => field ??= new MemoryLayout(Program, Program.Variables);

    public ScanProgram Wrapped => field ??= ScanCycleWrapping.Run(Program, Layout);

    public ScanProgram Lowered => field ??= FbStateLowering.Run(Wrapped, Layout);

    public ScanProgram Preempted =>
        field ??=
            Program.Interruptions.Suspended is not null && Sharing.Cells.Count > 0
                ? Preemption.Run(Lowered, WorthASwitch())
                : Lowered;

    public ScanProgram WithInputs =>
        field ??= ReferenceEquals(Preempted, Lowered) ? InTurn : NondeterministicInputs.Run(Preempted);

    public ScanProgram Restarting => field ??= Restarts.Run(WithInputs, Layout);

    public Sharing Sharing => field ??= new Sharing(InTurn, Layout);

    public Reservations Reservations =>
        field ??= new Reservations(Program, Layout, WithInputs.Use!, () => WithProperties());

    /// <summary>The scan in which each task runs to its end.</summary>
    private ScanProgram InTurn => field ??= NondeterministicInputs.Run(Lowered);

    private IEnumerable<Obligation> Obligations =>
        Program.Properties.Select(property => new Obligation(property.Check, property.Reached));

    /// <param name="further">What to look for besides the properties.</param>
    public ScanProgram WithProperties(params IEnumerable<Obligation> further) =>
        PropertyInjection.Run(Restarting, Obligations.Concat(further));

    /// <summary>Whether a place is shared, and some check depends on it.</summary>
    private Func<Place, bool> WorthASwitch()
    {
        var checks = Obligations.Select(obligation => obligation.Check).Concat(Program.Checks);
        var cone = new Dependencies(PropertyInjection.Run(InTurn, Obligations)).ConeOf(checks).Cells;
        return place =>
            InTurn.Use!.Targets.CellsOf(place).Any(cell => Sharing.Cells.Contains(cell) && cone.Contains(cell));
    }
}
