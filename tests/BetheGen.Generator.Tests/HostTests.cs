using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis.CSharp;

namespace BetheGen.Generator.Tests;

/// <summary>An editor's compiler can lack System.Text.Json 10, which the packed Scriban refers to.</summary>
public class HostTests
{
    [Theory]
    [InlineData("SpinChain(Spins = [0.5, 1], Magnons = 2, Boundary = Boundary.Triangular)")]
    [InlineData("GaudinModel(Sites = 2, Magnons = 1, Boundary = Boundary.Periodic)")]
    public void AHostWithoutJsonGetsTheSameFile(string attribute)
    {
        string source = $"namespace Outer; partial class Around {{ [{attribute}] partial class Model; }}";
        var host = new HostWithoutJson();
        var generator = (IIncrementalGenerator)Activator.CreateInstance(host.LoadFromAssemblyPath(typeof(ModelGenerator).Assembly.Location).GetType(typeof(ModelGenerator).FullName!)!)!;
        var build = new Build(Build.Project(source), CSharpGeneratorDriver.Create([generator.AsSourceGenerator()], parseOptions: Build.Language));

        Assert.Empty(build.Errors);
        Assert.Equal(Assert.Single(new Build(source).Files), Assert.Single(build.Files));
        Assert.Contains(host.Assemblies.Single(assembly => assembly.GetName().Name == "Scriban.Signed").GetReferencedAssemblies(), name => name.Name == HostWithoutJson.Json);
    }

    private sealed class HostWithoutJson : AssemblyLoadContext
    {
        public const string Json = "System.Text.Json";

        protected override Assembly? Load(AssemblyName name) => name.Name switch
        {
            Json => throw new FileNotFoundException("This host has no such assembly.", Json),
            "Scriban.Signed" => LoadFromAssemblyPath(typeof(HostTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == "PackedScriban").Value!),
            _ => null,
        };
    }
}
