using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// Copies a lambda with the variables that it captures, so that work which few users ask for can wait and still see them as they were.
/// Only numbers, strings and arrays of those are copied. A lambda that may read anything else has no snapshot.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A body that cannot be read gives no snapshot.")]
[UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "No constructor of a closure is run.")]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A field that the lambda uses is kept.")]
internal sealed class LambdaSnapshot(HashSet<FieldInfo> used)
{
    /// <summary>Two variables that hold one array must still do so.</summary>
    private readonly Dictionary<object, object> _copies = new(ReferenceEqualityComparer.Instance);

    /// <summary>Null unless the copy is proved to give the same values whatever the program does later.</summary>
    public static T? Of<T>(T lambda)
        where T : Delegate =>
        RuntimeFeature.IsDynamicCodeSupported
        && lambda.HasSingleTarget
        && FieldReads.Of(lambda.Method) is { } fields
        && new LambdaSnapshot(fields).TryCopy(lambda.Target, out object? target)
            ? lambda.Method.CreateDelegate<T>(target)
            : null;

    private bool TryCopy(object? value, out object? copy)
    {
        copy = value;
        if (value is null || FieldReads.IsConstant(value.GetType()) || _copies.TryGetValue(value, out copy))
        {
            return true;
        }

        if (value is Array array)
        {
            _copies[value] = copy = array.Clone();
            return FieldReads.IsConstant(value.GetType().GetElementType()!);
        }

        return FieldReads.IsTheCompilers(value.GetType()) && TryCopyClosure(value, out copy);
    }

    /// <summary>The compiler's cached delegates belong to the old closure. Left empty, they are made again.</summary>
    private bool TryCopyClosure(object closure, out object copy)
    {
        _copies[closure] = copy = RuntimeHelpers.GetUninitializedObject(closure.GetType());
        FieldInfo[] fields = closure.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
        foreach (FieldInfo field in fields.Where(field => used.Any(field.HasSameMetadataDefinitionAs) && !IsCachedDelegate(field)))
        {
            if (!TryCopy(field.GetValue(closure), out object? held))
            {
                return false;
            }

            field.SetValue(copy, held);
        }

        return true;
    }

    private static bool IsCachedDelegate(FieldInfo field) => field.Name.StartsWith("<>9__", StringComparison.Ordinal);
}
