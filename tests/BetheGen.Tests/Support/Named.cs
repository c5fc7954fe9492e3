namespace BetheGen.Tests;

internal static class Named
{
    /// <summary>Runs a check, and names its case if it fails.</summary>
    public static void Check(object name, Action check)
    {
        try
        {
            check();
        }
        catch (Exception error)
        {
            throw new Xunit.Sdk.XunitException($"{name}: {error.Message}", error);
        }
    }
}
