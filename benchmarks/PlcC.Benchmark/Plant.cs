namespace PlcC.Benchmark;

/// <summary>
/// A TwinCAT project of over 100,000 lines of ST: a thousand different stations, each with a block of its own.
/// </summary>
internal static class Plant
{
    private const int Stations = 1000;
    private const int Steps = 8;

    private const string Interlock = """
        properties:
          - {kind: mutual_exclusion, variables: [Line.Station500.Extend, Line.Station500.Retract]}
          - {kind: invariant, expression: 'Line.Station500.Extend -> Line.Guards'}
        """;

    private static IEnumerable<int> Numbers => Enumerable.Range(1, Stations);

    public static IEnumerable<Case> WriteTo(DirectoryInfo folder)
    {
        List<FileInfo> sources =
        [
            .. Numbers.Select(number => folder.Write($"FB_Station{number}.TcPOU", Station(number))),
            folder.Write("Line.TcGVL", Globals()),
            folder.Write("MAIN.TcPOU", Program()),
        ];
        var items = sources.Select(source => $"<Compile Include='{source.Name}'/>");
        var project = folder.Write(
            "plant.plcproj",
            $"<Project><ItemGroup>{string.Concat(items)}</ItemGroup></Project>"
        );
        var interlock = new Case(project, folder.Write("interlock.yaml", Interlock));
        return [interlock with { Name = "plant_interlock", Options = ["--no-runtime-checks"] }, interlock];
    }

    private static string Globals() =>
        $"""
            <TcPlcObject><GVL Name="Line"><Declaration>VAR_GLOBAL
              Guards AT %I* : BOOL;
              {string.Join('\n', Numbers.Select(number => $"Station{number} : FB_Station{number};"))}
            END_VAR</Declaration></GVL></TcPlcObject>
            """;

    private static string Program()
    {
        var calls = Numbers.Select(number => $"Line.Station{number}(Released := Line.Guards);");
        return Pou("MAIN", "PROGRAM MAIN", string.Join('\n', calls));
    }

    private static string Station(int number)
    {
        var declaration = $"""
            FUNCTION_BLOCK FB_Station{number}
            VAR_INPUT
              Released : BOOL;
            END_VAR
            VAR_OUTPUT
              Extend AT %Q* : BOOL;
              Retract AT %Q* : BOOL;
              Message : STRING;
            END_VAR
            VAR
              Sensors AT %I* : WORD;
              Force AT %I* : INT;
              State, Next : INT;
              Delay : TON;
              Forces : ARRAY [0..99] OF INT;
              Mean : REAL;
            END_VAR
            """;
        var code = $"""
            Delay(IN := State > 0 AND NOT Delay.Q, PT := T#{100 + number}MS);
            CASE State OF
            {string.Join('\n', Enumerable.Range(0, Steps).Select(Step))}
            END_CASE
            Extend := Released AND State = 2;
            Retract := State = 5 OR NOT Released;
            Forces[Next] := Force;
            Next := (Next + 1) MOD 100;
            Mean := 0.9 * Mean + 0.1 * INT_TO_REAL(Force);
            """;
        return Pou($"FB_Station{number}", declaration, code);
    }

    private static string Step(int step) =>
        $"""
            {step}:
              IF NOT Released THEN
                State := 0;
                Message := 'Stopped in step {step}';
              ELSIF Sensors.{step} AND (State = 0 OR Delay.Q) THEN
                State := {(step + 1) % Steps};
              ELSIF Force > {1000 + step} THEN
                Message := CONCAT('Overload: ', INT_TO_STRING(Force));
                State := 5;
              END_IF
            """;

    private static string Pou(string name, string declaration, string code) =>
        $"""
            <TcPlcObject><POU Name="{name}">
            <Declaration><![CDATA[{declaration}]]></Declaration>
            <Implementation><ST><![CDATA[{code}]]></ST></Implementation>
            </POU></TcPlcObject>
            """;
}
