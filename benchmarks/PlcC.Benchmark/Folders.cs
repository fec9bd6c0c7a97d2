namespace PlcC.Benchmark;

internal static class Folders
{
    public static FileInfo Write(this DirectoryInfo folder, string name, string text)
    {
        var path = Path.Combine(folder.FullName, name);
        File.WriteAllText(path, text);
        return new FileInfo(path);
    }
}
