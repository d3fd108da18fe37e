using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Millwright.Compiled;

namespace Millwright.Search;

/// <summary>Arithmetic on as many 32-bit numbers at once as a register holds. A comparison gives all ones or all zeros.</summary>
internal interface ILanes<T> where T : unmanaged
{
    static abstract T All(int value);

    static abstract T Add(T a, T b);

    static abstract T Subtract(T a, T b);

    static abstract T Multiply(T a, T b);

    static abstract T Min(T a, T b);

    static abstract T Max(T a, T b);

    static abstract T And(T a, T b);

    static abstract T Below(T a, T b);

    static abstract T Select(T condition, T a, T b);

    static abstract bool Any(T condition);

    static abstract T ShiftRight(T a, int bits);

    /// <summary>The table's value at each lane's index, which is not checked.</summary>
    static abstract T LookUp(int[] table, T indices);

    /// <summary>In each lane, the sum of it and all before it.</summary>
    static abstract T RunningSum(T a);

    /// <summary>In each lane, the least of it and all before it.</summary>
    static abstract T RunningMin(T a);

    /// <summary>The last lane in every lane.</summary>
    static abstract T Last(T a);
}

/// <summary>The scalar form, which the others are tested against.</summary>
internal readonly struct OneLane : ILanes<int>
{
    public static int All(int value) => value;

    public static int Add(int a, int b) => a + b;

    public static int Subtract(int a, int b) => a - b;

    public static int Multiply(int a, int b) => a * b;

    public static int Min(int a, int b) => Branchless.Min(a, b);

    public static int Max(int a, int b) => Branchless.Max(a, b);

    public static int And(int a, int b) => a & b;

    public static int Below(int a, int b) => (a - b) >> 31;

    public static int Select(int condition, int a, int b) => (a & condition) | (b & ~condition);

    public static bool Any(int condition) => condition != 0;

    public static int ShiftRight(int a, int bits) => a >> bits;

    public static int LookUp(int[] table, int indices) => table.At(indices);

    public static int RunningSum(int a) => a;

    public static int RunningMin(int a) => a;

    public static int Last(int a) => a;
}

internal readonly struct Lanes128 : ILanes<Vector128<int>>
{
    public static Vector128<int> All(int value) => Vector128.Create(value);

    public static Vector128<int> Add(Vector128<int> a, Vector128<int> b) => a + b;

    public static Vector128<int> Subtract(Vector128<int> a, Vector128<int> b) => a - b;

    public static Vector128<int> Multiply(Vector128<int> a, Vector128<int> b) => a * b;

    public static Vector128<int> Min(Vector128<int> a, Vector128<int> b) => Vector128.Min(a, b);

    public static Vector128<int> Max(Vector128<int> a, Vector128<int> b) => Vector128.Max(a, b);

    public static Vector128<int> And(Vector128<int> a, Vector128<int> b) => a & b;

    public static Vector128<int> Below(Vector128<int> a, Vector128<int> b) => Vector128.LessThan(a, b);

    public static Vector128<int> Select(Vector128<int> condition, Vector128<int> a, Vector128<int> b) =>
        Vector128.ConditionalSelect(condition, a, b);

    public static bool Any(Vector128<int> condition) => condition != Vector128<int>.Zero;

    public static Vector128<int> ShiftRight(Vector128<int> a, int bits) => a >> bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> LookUp(int[] table, Vector128<int> indices)
    {
        var pairs = indices.AsUInt64();
        var (low, high) = (pairs[0], pairs[1]);
        return Vector128.Create(table.At((int)low), table.At((int)(low >> 32)), table.At((int)high), table.At((int)(high >> 32)));
    }

    // An index of -1 shuffles in a zero.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> RunningSum(Vector128<int> a)
    {
        a += Vector128.Shuffle(a, Vector128.Create(-1, 0, 1, 2));
        return a + Vector128.Shuffle(a, Vector128.Create(-1, -1, 0, 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> RunningMin(Vector128<int> a)
    {
        a = Min(a, Vector128.Shuffle(a, Vector128.Create(0, 0, 1, 2)));
        return Min(a, Vector128.Shuffle(a, Vector128.Create(0, 1, 0, 1)));
    }

    public static Vector128<int> Last(Vector128<int> a) => Vector128.Shuffle(a, Vector128.Create(3));
}

internal readonly struct Lanes256 : ILanes<Vector256<int>>
{
    public static Vector256<int> All(int value) => Vector256.Create(value);

    public static Vector256<int> Add(Vector256<int> a, Vector256<int> b) => a + b;

    public static Vector256<int> Subtract(Vector256<int> a, Vector256<int> b) => a - b;

    public static Vector256<int> Multiply(Vector256<int> a, Vector256<int> b) => a * b;

    public static Vector256<int> Min(Vector256<int> a, Vector256<int> b) => Vector256.Min(a, b);

    public static Vector256<int> Max(Vector256<int> a, Vector256<int> b) => Vector256.Max(a, b);

    public static Vector256<int> And(Vector256<int> a, Vector256<int> b) => a & b;

    public static Vector256<int> Below(Vector256<int> a, Vector256<int> b) => Vector256.LessThan(a, b);

    public static Vector256<int> Select(Vector256<int> condition, Vector256<int> a, Vector256<int> b) =>
        Vector256.ConditionalSelect(condition, a, b);

    public static bool Any(Vector256<int> condition) => condition != Vector256<int>.Zero;

    public static Vector256<int> ShiftRight(Vector256<int> a, int bits) => a >> bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> LookUp(int[] table, Vector256<int> indices) =>
        Vector256.Create(Lanes128.LookUp(table, indices.GetLower()), Lanes128.LookUp(table, indices.GetUpper()));

    // Within each half first, since shuffles across the halves are slow.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> RunningSum(Vector256<int> a)
    {
        a += Vector256.Shuffle(a, Vector256.Create(-1, 0, 1, 2, -1, 4, 5, 6));
        a += Vector256.Shuffle(a, Vector256.Create(-1, -1, 0, 1, -1, -1, 4, 5));
        return a + Vector256.Create(Vector128<int>.Zero, Lanes128.Last(a.GetLower()));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> RunningMin(Vector256<int> a)
    {
        a = Min(a, Vector256.Shuffle(a, Vector256.Create(0, 0, 1, 2, 4, 4, 5, 6)));
        a = Min(a, Vector256.Shuffle(a, Vector256.Create(0, 1, 0, 1, 4, 5, 4, 5)));
        return Min(a, a.WithUpper(Lanes128.Last(a.GetLower())));
    }

    public static Vector256<int> Last(Vector256<int> a) => Vector256.Shuffle(a, Vector256.Create(7));
}

internal readonly struct Lanes512 : ILanes<Vector512<int>>
{
    public static Vector512<int> All(int value) => Vector512.Create(value);

    public static Vector512<int> Add(Vector512<int> a, Vector512<int> b) => a + b;

    public static Vector512<int> Subtract(Vector512<int> a, Vector512<int> b) => a - b;

    public static Vector512<int> Multiply(Vector512<int> a, Vector512<int> b) => a * b;

    public static Vector512<int> Min(Vector512<int> a, Vector512<int> b) => Vector512.Min(a, b);

    public static Vector512<int> Max(Vector512<int> a, Vector512<int> b) => Vector512.Max(a, b);

    public static Vector512<int> And(Vector512<int> a, Vector512<int> b) => a & b;

    public static Vector512<int> Below(Vector512<int> a, Vector512<int> b) => Vector512.LessThan(a, b);

    public static Vector512<int> Select(Vector512<int> condition, Vector512<int> a, Vector512<int> b) =>
        Vector512.ConditionalSelect(condition, a, b);

    public static bool Any(Vector512<int> condition) => condition != Vector512<int>.Zero;

    public static Vector512<int> ShiftRight(Vector512<int> a, int bits) => a >> bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> LookUp(int[] table, Vector512<int> indices) =>
        Vector512.Create(Lanes256.LookUp(table, indices.GetLower()), Lanes256.LookUp(table, indices.GetUpper()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> RunningSum(Vector512<int> a)
    {
        var lower = Lanes256.RunningSum(a.GetLower());
        return Vector512.Create(lower, Lanes256.RunningSum(a.GetUpper()) + Lanes256.Last(lower));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> RunningMin(Vector512<int> a)
    {
        var lower = Lanes256.RunningMin(a.GetLower());
        return Vector512.Create(lower, Vector256.Min(Lanes256.RunningMin(a.GetUpper()), Lanes256.Last(lower)));
    }

    public static Vector512<int> Last(Vector512<int> a) => Vector512.Shuffle(a, Vector512.Create(15));
}
