using System.Linq.Expressions;
using GeoLIMS.Lab.Projects;
using GeoLIMS.Lab.Testing.Specimens;
using GeoLIMS.Lab.Testing.TestSeries;
using Microsoft.EntityFrameworkCore;

namespace GeoLIMS.Lab.Naming;

/// <summary>What the database needs to name and sort samples.</summary>
internal static class NamingSchema
{
    private const string KeyFunction = "natural_order";

    public static void Configure(ModelBuilder model)
    {
        // PostgreSQL keeps each key up to date, so a long list sorts without calculating one for every row.
        void StoreKey<T>(Expression<Func<T, byte[]?>> key, string nameColumn)
            where T : class =>
            model.Entity<T>().Property(key).HasComputedColumnSql($"{KeyFunction}({nameColumn})", stored: true);

        model.HasDbFunction(() => NaturalOrder.Key(null)).HasName(KeyFunction);
        StoreKey<Project>(project => project.CodeKey, "code");
        StoreKey<Borehole>(borehole => borehole.NameKey, "name");
        StoreKey<Sample>(sample => sample.ReferenceKey, "reference");
        StoreKey<Specimen>(specimen => specimen.NameKey, "name");
        StoreKey<Series>(series => series.NameKey, "name");

        // An index cannot span two tables, so triggers copy the borehole's key to its samples.
        var samples = model.Entity<Sample>();
        samples.Property(sample => sample.BoreholeKey).ValueGeneratedOnAddOrUpdate();
        samples.HasIndex(sample => new { sample.LabId, sample.ReferenceKey }).HasDatabaseName("samples_by_reference");
        samples
            .HasIndex(sample => new
            {
                sample.LabId,
                sample.BoreholeKey,
                sample.BoreholeId,
                sample.TopDepth,
                sample.ReferenceKey,
            })
            .HasDatabaseName("samples_by_borehole_and_depth");

        // A sample's full name starts with its borehole, so no query may forget to read it.
        samples.Navigation(sample => sample.Borehole).AutoInclude();
    }
}
