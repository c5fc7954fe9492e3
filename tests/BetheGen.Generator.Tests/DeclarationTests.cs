using System.Globalization;
using System.Numerics;
using System.Reflection;

namespace BetheGen.Generator.Tests;

/// <summary>Any declaration that C# allows compiles without a warning, and gives a model that works.</summary>
public class DeclarationTests
{
    private static readonly ChainParameters Parameters = ChainParameters.FromHamiltonian(0.6);

    [Fact]
    public void AnyPlaceAndAnyName()
    {
        string[] sources =
        [
            "[X] partial class Global;",
            "namespace A.B; [X] partial class Same; [X] partial class SAME; [X] partial class Same<T>; [X] partial class Same<T, U> where T : struct;",
            "namespace A.b { [X] partial class Same; } namespace A { namespace C { [X] partial class Same; } }",
            "static partial class Static { [X] private sealed partial class InClass; }",
            "readonly ref partial struct Struct { [X] partial class InStruct; }",
            "partial record Record(int Size) { [X] protected partial class InRecord; }",
            "readonly partial record struct RecordStruct { [X] partial class InRecordStruct; }",
            "partial interface IOuter<T> { [X] partial class InInterface; }",
            "partial class Generic<@int, TKey> where TKey : notnull { partial struct Middle<@record> { [X] partial class Deep<Shape>; } }",
            "[X] partial record AsRecord; [X] abstract partial record class Abstract;",
            "namespace @namespace.@class { [X] partial class @event; [X] partial class @file; [X] partial class @lower; [X] partial class @__arglist; }",
            "namespace Цепь.链 { [X] partial class Λόγος; [X] partial class ΛΌΓΟΣ; [X] partial class \\u0041Escaped; }",
            $"[X] partial class {new string('L', 300)}; [X] partial class {new string('链', 100)};",
            "using Model = BetheGen.SpinChainAttribute; [Model(Sites = 40, Boundary = Boundary.General)] partial class Aliased;",
            "[global::BetheGen.SpinChainAttribute(Sites = 2 * Half, Spin = Spin, Boundary = Ends)] partial class FromConstants { const short Half = 20; const float Spin = 0.5f; const Boundary Ends = (Boundary)3; }",
            "partial class Split; [X] partial class Split; [System.Obsolete] partial class Old { [X] partial class InOld; }",
            "namespace Shadow { class Complex; class BetheGen; class ChainParameters; class Span<T>; [X] partial class System; }",
            "[X] partial class Definition; [X] partial class Constants; [X] partial class Kernels; [X] partial class Apply; [X] partial class betheGenDriver;",
            "class Filled { [System.Diagnostics.CodeAnalysis.SetsRequiredMembers] public Filled() => Size = 1; public required int Size { get; init; } } [X] partial class OnFilled : Filled;",
            "class Needy { public required int Size { get; init; } } [X] partial class OnNeedy : Needy;",
            "class Dated { [System.Obsolete(\"Old\", DiagnosticId = \"OWN001\")] public Dated() { } } [X] partial class OnDated : Dated;",
            "class Trial { [System.Diagnostics.CodeAnalysis.Experimental(\"OWN002\")] public Trial() { } } [X] partial class OnTrial : Trial;",
            "/// <summary>Public.</summary>\n[X] public partial class Documented;",
        ];
        var build = new Build([.. sources.Select(source => source.Replace("[X]", $"[{Build.Tiny}]"))]);
        Type[] models = [.. build.Load().GetTypes().Where(type => type.IsDefined(typeof(SpinChainAttribute)))];

        Assert.Equal(sources.Sum(source => source.Split("[X]").Length - 1) + 2, models.Length);
        Assert.All(build.Files.Keys, name => Assert.InRange(System.Text.Encoding.UTF8.GetByteCount(name), 1, 255));
        Assert.All(models, model => Assert.True(model.IsAssignableTo(typeof(IMonodromy))));
        foreach (Type model in models.Where(type => !type.IsAbstract))
        {
            Type closed = model.IsGenericType ? model.MakeGenericType([.. model.GetGenericArguments().Select(_ => typeof(int))]) : model;
            var chain = (IMonodromy)Activator.CreateInstance(closed, Parameters)!;
            Assert.Equal("Sites = 40, Spin = 0.5, Magnons = 0, Boundary = General", chain.Shape.ToString());
        }
    }

    [Fact]
    public void OwnMembersAndTypesStayTheUsers()
    {
        Assembly assembly = new Build(
            """
            global using V = System.String;
            global using Number = System.Text.StringBuilder;
            global using static System.Math;
            class Complex; class Math; class Span<T>; class Packet<T>; class Shift; class Vector; class Vector512; class MethodImplAttribute; class ParameterValues; class @var;
            namespace BetheGen { class Formulas; class Constants; }
            """,
            """
            using System;
            using Z = System.Numerics.Complex;

            abstract class Named(string name = "base")
            {
                public string Jacobian => name;
                protected void Coefficients(ReadOnlySpan<Z> roots, System.Span<Z> result) { }
                private int BetheEquations => 0;
            }

            [SpinChain(Spins = [0.5, 1], Magnons = 2, Boundary = Boundary.Triangular)]
            partial class Chain : Named, ISpinChain
            {
                static Chain() { }
                public Chain(double delta) : this(ChainParameters.FromHamiltonian(delta)) => Label = "own";
                public string Label { get; }
                public string Shape => betheGenDriver;
                private readonly string betheGenDriver = "own";
                public class Parameters;
                public Z Eigenvalue(Z lambda, ReadOnlySpan<Z> roots) => 42;
                public Z[] BetheVector(params Z[] roots) { Z[] result = new Z[6]; BetheVector(roots, result); return result; }
                public void TildeCoefficients(ReadOnlySpan<Z> roots, System.Span<Z> result) => result.Fill(1);
                void ISpinChain.TildeCoefficients(ReadOnlySpan<Z> roots, System.Span<Z> result) => result.Fill(2);
            }

            [GaudinModel(Spins = [0.5, 2.5], Magnons = 2, Boundary = Boundary.Triangular)]
            partial class Gaudin { public int Energies => 0; }

            [SpinChain(Sites = 2, Spin = 4.5, Magnons = 1, Boundary = Boundary.Periodic)]
            partial class Ring;
            """).Load();

        Type type = assembly.GetType("Chain")!;
        var chain = (ISpinChain)Activator.CreateInstance(type, 0.6)!;
        Complex[] roots = [new(0.3, 0.1), new(-0.2, 0.4)], tilde = new Complex[4];
        Assert.Equal("own", type.GetProperty("Shape")!.GetValue(chain));
        Assert.NotNull(type.GetMethod(nameof(ISpinChain.BetheEquations)));
        Assert.Equal(Vector(chain, roots), type.GetMethod("BetheVector", [typeof(Complex[])])!.Invoke(chain, [roots]));
        chain.TildeCoefficients(roots, tilde);
        Assert.Equal(2, tilde[3]);

        // These kernels were compiled with overflow checks on.
        var gaudin = (IGaudinModel)Activator.CreateInstance(assembly.GetType("Gaudin")!, new GaudinParameters { Inhomogeneities = [0.4, 0.9], Reflection = new(1.3, 0.5) })!;
        var ring = (ISpinChain)Activator.CreateInstance(assembly.GetType("Ring")!, Parameters)!;
        Agree(new InterpretedChain(chain.Shape, chain.Parameters), chain, roots);
        Agree(new InterpretedGaudin(gaudin.Shape, gaudin.Parameters), gaudin, roots);
        Agree(new InterpretedChain(ring.Shape, Parameters), ring, roots[..1]);
    }

    [Fact]
    public void ArgumentsThatAgreeAreNoConflict() =>
        Assert.Equal(new Build("[SpinChain(Sites = 2, Spin = 1)] partial class A;").Files, new Build("[SpinChain(Spins = [1, 1], Sites = 2, Spin = 1)] partial class A;").Files);

    [Fact]
    public void TheCultureChangesNoByte()
    {
        string[] sources =
        [
            "[SpinChain(Spins = [0.5, 1, 1.5, 2, 4.5], Magnons = 7, Boundary = Boundary.Triangular)] partial class Iı;",
            "[SpinChain(Sites = 1000, Spin = 1.5, Magnons = 30, Boundary = Boundary.Periodic)] partial class Ring;",
            "[GaudinModel(Spins = [0.5, 2.5], Magnons = 2, Boundary = Boundary.Triangular)] partial class INDEX;",
            "[SpinChain(Spins = [-0.25], Boundary = (Boundary)(-1))] partial class Bad; [SpinChain(Spins = [0.5], Spin = 1.5)] partial class Worse;",
        ];

        // Turkish has its own capitals; the rest is set here, so that the test does not depend on the machine's list of cultures.
        var strange = (CultureInfo)(CultureInfo.GetCultures(CultureTypes.NeutralCultures).FirstOrDefault(culture => culture.Name == "tr") ?? CultureInfo.InvariantCulture).Clone();
        (strange.NumberFormat.NumberDecimalSeparator, strange.NumberFormat.NegativeSign, strange.NumberFormat.PositiveSign) = ("٫", "minus", "plus");
        Assert.Equal(Output(CultureInfo.InvariantCulture), Output(strange));

        string[] Output(CultureInfo culture)
        {
            CultureInfo before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = culture;
            try
            {
                var build = new Build(sources);
                Assert.Equal((3, 3), (build.Files.Count, build.Errors.Count()));
                Assert.All(build.Files.Values, text => Assert.DoesNotContain('\r', text));
                return [.. build.Files.Keys, .. build.Files.Values, .. build.Diagnostics.Select(diagnostic => diagnostic.GetMessage(culture))];
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }
    }

    private static void Agree(IBetheModel expected, IBetheModel actual, Complex[] roots)
    {
        Assert.InRange(((actual.Eigenvalue(0.7, roots) / expected.Eigenvalue(0.7, roots)) - 1).Magnitude, 0, 1e-12);
        Complex[] vector = Vector(expected, roots);
        Assert.InRange(vector.Zip(Vector(actual, roots), (a, b) => (a - b).Magnitude).Max() / vector.Max(Complex.Abs), 0, 1e-12);
    }

    private static Complex[] Vector(IBetheModel model, Complex[] roots)
    {
        var result = new Complex[model.Shape.Dimension];
        model.BetheVector(roots, result);
        return result;
    }
}
