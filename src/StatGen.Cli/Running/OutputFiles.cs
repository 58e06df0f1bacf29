using System.Text;

namespace StatGen.Cli;

/// <summary>A file to write: the flag that asked for it, its path, and how it is made from the findings.</summary>
internal sealed record OutputFile(string Flag, string Path, Func<Findings, string> Render)
{
    /// <summary>The file itself, where the path is a link.</summary>
    public string Target =>
        new FileInfo(Path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : System.IO.Path.GetFullPath(Path);
}

/// <summary>Writes files whole or not at all, and never over the input.</summary>
internal sealed class OutputFiles(IReadOnlyList<OutputFile> files)
{
    public bool Has(string flag) => files.Any(file => file.Flag == flag);

    /// <summary>Finds a path that cannot be written before the work is done, not after.</summary>
    public void CheckWritable() =>
        ForEach(file =>
        {
            if (Directory.Exists(file.Target) || !Directory.Exists(Path.GetDirectoryName(file.Target)))
            {
                throw new IOException(Directory.Exists(file.Target) ? "it is a folder." : "its folder does not exist.");
            }

            if (new FileInfo(file.Target) is { Exists: true, IsReadOnly: true })
            {
                throw new IOException("it is read-only.");
            }

            File.Create(DraftPath(file), 1, FileOptions.DeleteOnClose).Dispose();
        });

    /// <summary>
    /// Compares contents and not paths, which also catches links, another letter case and a file given as standard input.
    /// </summary>
    public void Protect(InputFile input) => Protect(input.Bytes, input.Bytes.Length);

    /// <summary>The same for an input of which only the first bytes are at hand, and perhaps its length.</summary>
    public void Protect(ReadOnlyMemory<byte> start, long? length) =>
        ForEach(file =>
        {
            if (
                new FileInfo(file.Target) is { Exists: true } existing
                && existing.Length == (length ?? existing.Length)
                && StartsWith(existing, start.Span)
            )
            {
                throw Failure.BadUsage($"{file.Flag} {file.Path} would overwrite the input. Choose another name.");
            }
        });

    public Dictionary<OutputFile, string> Render(Findings findings) => files.ToDictionary(file => file, file => file.Render(findings));

    /// <summary>Writes each text beside its target, and renames only when all are complete.</summary>
    public void Write(Dictionary<OutputFile, string> texts, CancellationToken interruption)
    {
        try
        {
            ForEach(file => WriteDraft(file, texts[file]));
            interruption.ThrowIfCancellationRequested();
            ForEach(PutInPlace);
        }
        finally
        {
            ForEach(file => File.Delete(DraftPath(file)));
        }
    }

    private static bool StartsWith(FileInfo file, ReadOnlySpan<byte> start)
    {
        using FileStream stream = file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        byte[] own = new byte[Math.Max(1, start.Length)];
        return start.SequenceEqual(own.AsSpan(0, stream.ReadAtLeast(own, own.Length, throwOnEndOfStream: false)));
    }

    /// <summary>The draft has the mode of the file that it replaces before it has content, so what is private stays so.</summary>
    private static void WriteDraft(OutputFile file, string text)
    {
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows() && File.Exists(file.Target))
        {
            options.UnixCreateMode = File.GetUnixFileMode(file.Target);
        }

        using var draft = new FileStream(DraftPath(file), options);

        // The umask may have taken bits from the mode.
        if (!OperatingSystem.IsWindows() && options.UnixCreateMode is { } mode && mode != File.GetUnixFileMode(draft.SafeFileHandle))
        {
            File.SetUnixFileMode(draft.SafeFileHandle, mode);
        }

        draft.Write(Encoding.UTF8.GetBytes(text));
    }

    /// <summary>On Windows, replacing a file keeps its access rights, and moving over it does not.</summary>
    private static void PutInPlace(OutputFile file)
    {
        if (OperatingSystem.IsWindows() && File.Exists(file.Target))
        {
            File.Replace(DraftPath(file), file.Target, destinationBackupFileName: null);
        }
        else
        {
            File.Move(DraftPath(file), file.Target, overwrite: true);
        }
    }

    private static string DraftPath(OutputFile file) =>
        Path.Combine(Path.GetDirectoryName(file.Target)!, $".statgen-{Environment.ProcessId}-{file.Flag.TrimStart('-')}.tmp");

    private void ForEach(Action<OutputFile> action)
    {
        foreach (OutputFile file in files)
        {
            try
            {
                action(file);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw Failure.FileError($"Cannot write {file.Path}: {(error is IOException ? error.Message : "permission is denied.")}");
            }
        }
    }
}
