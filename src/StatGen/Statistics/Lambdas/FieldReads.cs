using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;

namespace StatGen;

/// <summary>
/// Finds in a method's IL, and in all that it calls, the fields of objects that it uses. It gives up at anything else that could change
/// later: a static variable, a virtual call, or code that cannot be read.
/// </summary>
[RequiresUnreferencedCode("Trimming may change the bodies of methods.")]
internal sealed class FieldReads
{
    /// <summary>A statistic that calls more than this is not worth the search.</summary>
    private const int MostMethods = 200;

    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => code.Value);

    /// <summary>Types whose methods depend on their arguments alone.</summary>
    private static readonly Type[] Pure =
    [
        typeof(Math),
        typeof(Interlocked),
        typeof(Span<>),
        typeof(ReadOnlySpan<>),
        typeof(Empirical),
        typeof(Window),
        typeof(OutputList<>),
    ];

    private readonly HashSet<MethodBase> _seen = [];
    private readonly HashSet<FieldInfo> _fields = [];

    /// <summary>Null where the method may depend on more than its arguments and these fields.</summary>
    public static HashSet<FieldInfo>? Of(MethodBase method)
    {
        var reads = new FieldReads();
        return reads.Follow(method) ? reads._fields : null;
    }

    /// <summary>Whether a value of this type can never change.</summary>
    public static bool IsConstant(Type type) =>
        (type.IsPrimitive && type != typeof(nint) && type != typeof(nuint)) || type.IsEnum || type == typeof(string);

    /// <summary>Whether the compiler made this type, as it does for a closure. No program can name it.</summary>
    public static bool IsTheCompilers(Type type) => type.Name.StartsWith('<');

    private static int SizeOf(OperandType operand, ReadOnlySpan<byte> rest) =>
        operand switch
        {
            OperandType.InlineNone => 0,
            OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
            OperandType.InlineVar => 2,
            OperandType.InlineI8 or OperandType.InlineR => 8,
            OperandType.InlineSwitch => 4 + (4 * BinaryPrimitives.ReadInt32LittleEndian(rest)),
            _ => 4,
        };

    private bool Follow(MethodBase method)
    {
        Type? owner = method.DeclaringType;
        bool makesDelegate = method.IsConstructor && owner!.IsSubclassOf(typeof(Delegate));
        if (
            makesDelegate
            || Pure.Contains(owner is { IsGenericType: true } ? owner.GetGenericTypeDefinition() : owner)
            || !_seen.Add(method)
        )
        {
            return true;
        }

        bool mayBeOverridden = method is { IsVirtual: true, IsFinal: false };
        return owner is not null
            && !mayBeOverridden
            && _seen.Count <= MostMethods
            && method.GetMethodBody()?.GetILAsByteArray() is { } body
            && Follow(method, body);
    }

    private bool Follow(MethodBase method, ReadOnlySpan<byte> rest)
    {
        Type[] ofType = method.DeclaringType!.GenericTypeArguments;
        Type[] ofMethod = method.IsGenericMethod ? method.GetGenericArguments() : [];
        while (!rest.IsEmpty)
        {
            OpCode code = Codes[rest[0] == OpCodes.Prefix1.Value ? BinaryPrimitives.ReadInt16BigEndian(rest) : rest[0]];
            rest = rest[code.Size..];
            bool isKnown = code.OperandType switch
            {
                OperandType.InlineMethod => Follow(
                    method.Module.ResolveMethod(BinaryPrimitives.ReadInt32LittleEndian(rest), ofType, ofMethod)!
                ),
                OperandType.InlineField => Take(
                    method.Module.ResolveField(BinaryPrimitives.ReadInt32LittleEndian(rest), ofType, ofMethod)!
                ),
                _ => code != OpCodes.Calli,
            };
            if (!isKnown)
            {
                return false;
            }

            rest = rest[SizeOf(code.OperandType, rest)..];
        }

        return true;
    }

    private bool Take(FieldInfo field)
    {
        if (!field.IsStatic)
        {
            _fields.Add(field);
            return true;
        }

        // The compiler's own static fields hold the delegates of lambdas that capture nothing.
        return (field.DeclaringType is { } owner && IsTheCompilers(owner)) || (field.IsInitOnly && IsConstant(field.FieldType));
    }
}
