using PlcC.Ir.Folding;
using PlcC.Ir.Memory;
using PlcC.Ir.Scans;
using PlcC.Ir.Typed;

namespace PlcC.Ir.Passes;

/// <summary>
/// Lets the power fail before any scan but the first. Every variable then starts afresh, the retained ones get their
/// values back, and the start-up code runs.
/// </summary>
internal static class Restarts
{
    /// <param name="program">With its inputs, which a restart would make look written.</param>
    public static ScanProgram Run(ScanProgram program, MemoryLayout layout)
    {
        var source = program.Source;
        if (source.Interruptions.Restarted is not { } flag)
        {
            return program;
        }

        var span = source.Span;
        var (initialising, following) = StartupCalls.InTwoParts(source, layout);
        var code = FbStateLowering.Run(program with { Startup = initialising, Body = following }, layout);
        var retention = new Retention(source, layout);
        var retained = retention.Regions.FindAll(CanChange);
        var copies = retained
            .Select((region, i) => ScanProgram.NewVariable($"_retained{i + 1}", region.Type, span))
            .ToList();
        var changing = program.NewLayout().Variables.Where(region => region.Place.Symbol != flag && CanChange(region));
        bool CanChange(Region region) => layout.CellsOf(region).Any(program.Use!.CanChange);

        List<Statement> restart =
        [
            .. retained.Zip(copies, (region, copy) =>
                new Assign(span, new VariablePlace(copy), new Read(region.Place))
            ),
            .. changing.Select(region => new Reset(span, region.Place)),
            .. code.Startup,
            .. retained.Zip(copies, (region, copy) => new Assign(span, region.Place, Build.Read(copy))),
            .. retention.LostTimes,
            .. code.Body,
        ];
        var hasRun = ScanProgram.NewVariable("_hasRun", BoolType.Bool, span);
        var fails = Build.And(Build.Read(hasRun), new Arbitrary(BoolType.Bool, Interruptions.RestartSite(span)));
        return program with
        {
            Variables = [.. code.Variables, .. copies, hasRun],
            Body =
            [
                new Assign(span, new VariablePlace(flag), fails),
                new Assign(span, new VariablePlace(hasRun), Constant.True),
                If.Only(span, Build.Read(flag), restart),
                .. program.Body,
            ],
        };
    }
}
