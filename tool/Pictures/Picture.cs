using ScottPlot;
using SkiaSharp;

namespace BetheGen.Tool;

/// <summary>What a picture of states shows.</summary>
internal enum Panels
{
    Levels,
    Roots,
    Both,
}

/// <summary>Lays the plots of a result side by side, as PNG or SVG.</summary>
internal static class Picture
{
    private const int Height = 560, TitleHeight = 44, Margin = 10;

    /// <summary>Why this machine cannot draw, or null.</summary>
    public static string? Obstacle()
    {
        try
        {
            return SKFontManager.Default.FontFamilyCount > 0 ? null : "no font is installed, such as DejaVu Sans";
        }
        catch (Exception error) when (error is TypeInitializationException or DllNotFoundException)
        {
            return "the drawing library Skia does not load";
        }
    }

    public static void WritePng(Stream stream, Report report, Panels panels)
    {
        Plot[] plots = Plots(report, panels);
        using var surface = SKSurface.Create(new SKImageInfo(Width(plots), Height));
        Draw(surface.Canvas, report, plots);
        using SKImage image = surface.Snapshot();
        using SKData data = image.Encode();
        data.SaveTo(stream);
    }

    public static void WriteSvg(Stream stream, Report report, Panels panels)
    {
        // Skia writes from native code, which a fault of the disk must not be thrown through.
        Plot[] plots = Plots(report, panels);
        using var memory = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(new(0, 0, Width(plots), Height), memory))
            Draw(canvas, report, plots);
        memory.WriteTo(stream);
    }

    private static int Width(Plot[] plots) => plots.Length == 1 ? 900 : 1200;

    private static Plot[] Plots(Report report, Panels panels) => (report, panels) switch
    {
        (StatesReport states, Panels.Levels) => [StatePlots.Levels(states)],
        (StatesReport states, Panels.Roots) => [StatePlots.Roots(states)],
        (StatesReport states, _) => [StatePlots.Levels(states), StatePlots.Roots(states)],
        _ => [LinePlot.Of((LinesReport)report)],
    };

    private static void Draw(SKCanvas canvas, Report report, Plot[] plots)
    {
        canvas.Clear(SKColors.White);
        float width = Width(plots), each = width / plots.Length;
        foreach ((int i, Plot plot) in plots.Index())
        {
            using (plot)
            {
                plot.RenderManager.ClearCanvasBeforeEachRender = false;
                plot.Render(canvas, new PixelRect((i * each) + Margin, ((i + 1) * each) - Margin, Height, TitleHeight));
            }
        }

        string title = report.Title + (report.IsComplete ? "" : " (incomplete)");
        using var font = new SKFont(SKTypeface.FromFamilyName(Fonts.Default), 18);
        using var ink = new SKPaint { IsAntialias = true };
        font.Size *= Math.Min(1, 0.95f * width / font.MeasureText(title));
        canvas.DrawText(title, (width - font.MeasureText(title)) / 2, 0.7f * TitleHeight, font, ink);
    }
}
