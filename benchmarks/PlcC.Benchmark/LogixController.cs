namespace PlcC.Benchmark;

/// <summary>Studio 5000 exports of reversing drives, in programs of 200 rungs.</summary>
internal static class LogixController
{
    private const int DrivesInProgram = 20;

    private const string Interlock = """
        properties:
          - {kind: mutual_exclusion, variables: [Drive250.Forward, Drive250.Reverse]}
          - {kind: invariant, expression: 'Drive250.Forward -> Guards'}
        """;

    public static IEnumerable<Case> WriteTo(DirectoryInfo folder)
    {
        var small = Export(programs: 10);
        var old = folder.Write("logix_old.L5X", small);
        var edited = folder.Write(
            "logix_compare.L5X",
            small.Replace("LES(Drive77.Speed,1450)", "LES(Drive77.Speed,1400)")
        );
        return
        [
            new Case(
                folder.Write("logix_interlock.L5X", Export(programs: 25)),
                folder.Write("logix_interlock.yaml", Interlock)
            ),
            new Case(edited, Properties: null) { Command = ["compare", old.FullName] },
            new Case(old, Properties: null) { Name = "logix_audit", Command = ["audit"] },
        ];
    }

    private static string Lines<T>(IEnumerable<T> items, Func<T, string> write) =>
        string.Join('\n', items.Select(write));

    private static string Export(int programs) =>
        $"""
            <RSLogix5000Content SchemaRevision="1.0" SoftwareRevision="33.00" TargetType="Controller">
            <Controller Use="Target" Name="Line">
            <DataTypes><DataType Name="Drive"><Members>
            <Member Name="Flags" DataType="SINT" Hidden="true"/>
            {Lines("Ahead Back Stop Feedback Forward Reverse Fault Memory".Split(' ').Index(), Flag)}
            <Member Name="Speed" DataType="DINT"/>
            <Member Name="Proving" DataType="TIMER"/>
            <Member Name="Starts" DataType="COUNTER"/>
            </Members></DataType></DataTypes>
            <Tags>
            <Tag Name="Guards" DataType="BOOL"/>
            <Tag Name="Acknowledge" DataType="BOOL"/>
            <Tag Name="Alarms" DataType="DINT" Dimensions="16"/>
            {Lines(Enumerable.Range(0, programs * DrivesInProgram), Tag)}
            </Tags>
            <Programs>
            {Lines(Enumerable.Range(0, programs), Area)}
            </Programs>
            <Tasks><Task Name="Main" Type="CONTINUOUS"><ScheduledPrograms>
            {Lines(Enumerable.Range(0, programs), area => $"<ScheduledProgram Name='Area{area}'/>")}
            </ScheduledPrograms></Task></Tasks>
            </Controller>
            </RSLogix5000Content>
            """;

    private static string Flag((int Bit, string Name) flag) =>
        $"<Member Name='{flag.Name}' DataType='BIT' Target='Flags' BitNumber='{flag.Bit}'/>";

    private static string Tag(int drive) =>
        $"<Tag Name='Drive{drive}' DataType='Drive'>"
        + $"<Data Format='L5K'>[0,0,[0,{2000 + drive},0],[0,1000,0]]</Data></Tag>";

    private static string Area(int area)
    {
        var drives = Enumerable.Range(area * DrivesInProgram, DrivesInProgram).ToList();
        return $"""
            <Program Name="Area{area}" MainRoutineName="Main"><Routines>
            {Routine("Main", drives.Select(drive => $"JSR(Run{drive},0);"))}
            {Lines(drives, drive => Routine($"Run{drive}", Rungs($"Drive{drive}", drive)))}
            </Routines></Program>
            """;
    }

    private static string Routine(string name, IEnumerable<string> rungs) =>
        $"""
            <Routine Name="{name}" Type="RLL"><RLLContent>
            {Lines(rungs.Index(), rung => $"<Rung Number='{rung.Index}' Type='N'><Text>{rung.Item}</Text></Rung>")}
            </RLLContent></Routine>
            """;

    /// <summary>Each drive but the first also stops when the one before it has a fault.</summary>
    private static string[] Rungs(string d, int number) =>
        [
            $"[XIC({d}.Ahead) ,XIC({d}.Forward) ]XIC(Guards)"
                + $"XIO({d}.Stop)XIO({d}.Fault)XIO({d}.Reverse)OTE({d}.Forward);",
            $"[XIC({d}.Back) ,XIC({d}.Reverse) ]XIC(Guards)"
                + $"XIO({d}.Stop)XIO({d}.Fault)XIO({d}.Forward)OTE({d}.Reverse);",
            $"[XIC({d}.Forward) ,XIC({d}.Reverse) ]XIO({d}.Feedback)TON({d}.Proving,?,?);",
            $"[XIC({d}.Proving.DN) ,XIC(Drive{Math.Max(0, number - 1)}.Proving.DN) ]OTL({d}.Fault);",
            $"XIC(Acknowledge)ONS({d}.Memory)OTU({d}.Fault);",
            $"XIC({d}.Forward)CTU({d}.Starts,?,?);",
            $"XIC({d}.Forward)LES({d}.Speed,1450)ADD({d}.Speed,10,{d}.Speed);",
            $"XIO({d}.Forward)CLR({d}.Speed);",
            $"XIC({d}.Fault)OTE(Alarms[{number / 32}].{number % 32});",
        ];
}
