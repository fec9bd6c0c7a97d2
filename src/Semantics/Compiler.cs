using PlcC.Ir.Printing;
using PlcC.Ir.Slicing;
using PlcC.Semantics.Binding.Declarations;
using PlcC.Semantics.Binding.Entry;
using PlcC.Semantics.Bound;
using PlcC.Semantics.Lowering;
using PlcC.Semantics.Lowering.Switches;

namespace PlcC.Semantics;

/// <summary>The typed AST of an entry.</summary>
/// <param name="Columns">The variables that a trace names, in their order.</param>
internal sealed record Compilation(TypedProgram Program, IReadOnlyList<Place> Columns)
{
    /// <summary>For each column, the bit of its variable that it names, if it names one.</summary>
    public IReadOnlyList<int?> Bits { get; init; } = [];

    /// <summary>See <see cref="BoundProgram.Unbound"/>.</summary>
    public required IReadOnlyDictionary<ExpressionSyntax, Diagnostic> Unbound { get; init; }
}

/// <summary>Takes a project's syntax to the typed AST of one entry: it binds, and then lowers step by step.</summary>
internal sealed class Compiler(
    Project project,
    RequirementsSyntax requirements,
    BindOptions options,
    DiagnosticBag diagnostics
)
{
    private const string BoundStage = "bound";

    /// <summary>What can be printed on the way to the typed AST.</summary>
    public static IReadOnlyList<string> Stages { get; } = [BoundStage, .. Lowerings.InOrder.Select(step => step.Name)];

    /// <summary>The result is only whole when the bag has no errors.</summary>
    /// <param name="columns">Paths that a trace names.</param>
    /// <param name="instrument">Changes the bound tree before it is lowered.</param>
    public Compilation Compile(
        IReadOnlyList<ExpressionSyntax>? columns = null,
        Func<BoundProgram, TypedProgram>? instrument = null
    )
    {
        var paths = (columns ?? []).Select(project.Aliases.Expand).ToList();
        var variables = paths.ConvertAll(path => path is SliceSyntax { Width: 1 } bit ? bit.Target : path);
        var bound = ProgramBinder.Bind(project, requirements, options, variables, diagnostics);
        bound = instrument is null || diagnostics.HasErrors ? bound : bound with { Program = instrument(bound) };
        var program = Lower(bound, Lowerings.InOrder);
        if (!diagnostics.HasErrors)
        {
            program = CalledCode.Of(program);
            var isVerifiedAsWritten = options.Version is null && instrument is null;
            if (isVerifiedAsWritten)
            {
                WarnOfUncheckedAssertions(program);
            }

            var isSliced =
                options.AlwaysSlices || (isVerifiedAsWritten && ProgramSlicer.IsWorthwhile(program, options.Interest));
            program = isSliced ? ProgramSlicer.Slice(program, options.Interest, bound.Columns) : program;
            program = SwitchPoints.Insert(program, bound.Allocator);
        }

        var bits = paths.ConvertAll(path => path is SliceSyntax { Width: 1 } bit ? bit.Index : (int?)null);
        return new Compilation(program, bound.Columns) { Bits = bits, Unbound = bound.Unbound };
    }

    /// <summary>Prints the tree after one of the <see cref="Stages"/>, unless there are errors.</summary>
    public void Print(string stage, TextWriter output)
    {
        var bound = ProgramBinder.Bind(project, requirements, options, [], diagnostics);
        var program = Lower(bound, Lowerings.InOrder.Take(Stages.ToList().IndexOf(stage)));
        diagnostics.AddRange(program.Caveats);
        if (!diagnostics.HasErrors)
        {
            ProgramPrinter.Print(program, new BoundPrinter(output));
        }
    }

    private TypedProgram Lower(BoundProgram bound, IEnumerable<LoweringStep> steps)
    {
        var program = bound.Program;
        foreach (var step in steps.TakeWhile(_ => !diagnostics.HasErrors))
        {
            program = step.Apply(program, project.Runtime, bound.Allocator);
        }

        // With errors there is no verdict, and any warning may be the one that explains them.
        if (diagnostics.HasErrors)
        {
            diagnostics.AddRange(program.Caveats);
        }

        return program;
    }

    private void WarnOfUncheckedAssertions(TypedProgram program)
    {
        var checkedSpans = program.Checks.Select(check => check.Span).ToHashSet();
        foreach (var pou in project.Pous)
        {
            var statements = SyntaxWalk.Statements(pou.Members.Prepend(pou).SelectMany(routine => routine.Body));
            foreach (
                var assertion in statements
                    .OfType<AssertSyntax>()
                    .Where(assertion => !checkedSpans.Contains(assertion.Span))
            )
            {
                var subject = assertion.Name is null ? "This assertion" : $"The assertion '{assertion.Name}'";
                var message =
                    $"{subject} in '{pou.Name}' is not checked, since '{program.EntryName}' never calls that code.";
                diagnostics.Warning(DiagnosticCode.UncheckedAssertion, assertion.Span, message);
            }
        }
    }
}
