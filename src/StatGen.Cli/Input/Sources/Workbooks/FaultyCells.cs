using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace StatGen.Cli;

/// <summary>
/// The reader of workbooks takes an error, and a formula that has no saved value, for an empty cell. This makes text of them first, so that
/// they are named and cannot vanish from the end of a column.
/// </summary>
internal static class FaultyCells
{
    public static InputFile AsText(InputFile file, ZipArchive workbook)
    {
        HashSet<ZipArchiveEntry> faulty = [.. workbook.Entries.Where(MayHaveFaults)];
        if (faulty.Count == 0)
        {
            return file;
        }

        using var bytes = new MemoryStream();
        using (var copy = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (ZipArchiveEntry entry in workbook.Entries)
            {
                using Stream from = entry.Open();
                using Stream to = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                if (faulty.Contains(entry))
                {
                    CopySheet(from, to);
                }
                else
                {
                    from.CopyTo(to);
                }
            }
        }

        return file with
        {
            Bytes = bytes.ToArray(),
        };
    }

    /// <summary>Whether a part is a sheet with an error or a formula.</summary>
    private static bool MayHaveFaults(ZipArchiveEntry entry)
    {
        if (
            !entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase)
            || !entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)
        )
        {
            return false;
        }

        using Stream part = entry.Open();
        using var reader = XmlReader.Create(part);
        while (reader.Read())
        {
            if (reader.LocalName == "f" || (reader.LocalName == "c" && reader.GetAttribute("t") == "e"))
            {
                return true;
            }
        }

        return false;
    }

    private static void CopySheet(Stream from, Stream to)
    {
        using var reader = XmlReader.Create(from);
        using var writer = XmlWriter.Create(to);
        reader.MoveToContent();
        while (!reader.EOF)
        {
            switch (reader.NodeType, reader.LocalName)
            {
                case (XmlNodeType.Element, "c"):
                    Mended((XElement)XNode.ReadFrom(reader)).WriteTo(writer);
                    break;
                case (XmlNodeType.Element, "worksheet" or "sheetData" or "row") when !reader.IsEmptyElement:
                    writer.WriteStartElement(reader.Prefix, reader.LocalName, reader.NamespaceURI);
                    writer.WriteAttributes(reader, defattr: false);
                    reader.Read();
                    break;
                default:
                    writer.WriteNode(reader, defattr: false);
                    break;
            }
        }
    }

    private static XElement Mended(XElement cell)
    {
        XNamespace space = cell.Name.Namespace;
        string? type = (string?)cell.Attribute("t");
        bool isUnsaved = type is null or "n" && string.IsNullOrEmpty((string?)cell.Element(space + "v"));
        if (isUnsaved && cell.Element(space + "f") is { } formula)
        {
            cell.SetElementValue(space + "v", $"={formula.Value}");
            cell.SetAttributeValue("t", "str");
        }
        else if (type == "e")
        {
            cell.SetAttributeValue("t", "str");
        }

        return cell;
    }
}
