# These rules find the free areas and sites from the land, the bathymetry and the restrictions.

CONTOURED = settings.bathymetry if study.land_from_bathymetry else None
LAYERS = [*settings.restrictions.values(), *settings.allowed_areas.values()]


rule geography:
    """Write the islands' regions and coasts, and the land."""
    input:
        grid=rules.grid.output.grid,
        files=files_of(settings.land, CONTOURED, *study.outlines.values()),
    output:
        geography=f"{RESULTS}/geography.gpkg",
    log:
        f"{LOGS}/geography.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("sites/geography"),
        islands=stated(study.outlines),
        land=settings.land and settings.land.stated(),
        contoured=CONTOURED and CONTOURED.stated(),
        margin_m=study.margin_m,
    script:
        "../scripts/sites/geography.py"


rule bathymetry:
    """Download or read the bathymetry, and cut it to the study."""
    input:
        grid=rules.grid.output.grid,
        geography=rules.geography.output.geography,
        file=files_of(settings.bathymetry),
    output:
        depths=f"{RESULTS}/bathymetry.nc",
    log:
        f"{LOGS}/bathymetry.log",
    localrule: bool(settings.bathymetry and settings.bathymetry.source)
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1500),
        runtime=minutes,
    params:
        stage=stage("sites/bathymetry"),
        bathymetry=public(settings.bathymetry),
        margin_m=study.margin_m,
    script:
        "../scripts/sites/bathymetry.py"


rule shelf:
    """Find every site that an island could have. Restrictions come later, so they never reread the hindcast."""
    input:
        geography=rules.geography.output.geography,
        bathymetry=rules.bathymetry.output.depths,
    output:
        shelf=f"{ISLAND}/shelf.gpkg",
    log:
        f"{LOGS}/shelf/{{island}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(600, 6),
        runtime=minutes,
    params:
        stage=stage("sites/shelf"),
        method=study.method("sites.size_km", "sites.depth_m", "sites.area_depths_m"),
    script:
        "../scripts/sites/shelf.py"


rule layer:
    """Clean a restriction or an allowed area, and cut it to the study."""
    input:
        geography=rules.geography.output.geography,
        file=lambda w: files_of(settings.layer(w.section, w.layer)),
    output:
        cleaned=f"{RESULTS}/{{section,restrictions|allowed_areas}}/{{layer}}.gpkg",
    log:
        f"{LOGS}/layer/{{section}}/{{layer}}.log",
    localrule: any(layer.url for layer in LAYERS)
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("sites/layer"),
        settings=lambda w: study.layer(w.section, w.layer),
    script:
        "../scripts/sites/layer.py"


rule sites:
    """Find an island's free area and sites under one restriction scenario."""
    input:
        geography=rules.geography.output.geography,
        shelf=rules.shelf.output.shelf,
        bathymetry=rules.bathymetry.output.depths,
        closed=lambda w: [f"{RESULTS}/restrictions/{n}.gpkg" for n in study.buffers(w.restrictions)],
        allowed=[f"{RESULTS}/allowed_areas/{name}.gpkg" for name in settings.allowed_areas],
    output:
        sites=f"{ISLAND}/{{restrictions}}/sites.gpkg",
    log:
        f"{LOGS}/sites/{{island}}/{{restrictions}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(600, 2),
        runtime=minutes,
    params:
        stage=stage("sites/sites"),
        buffers=lambda w: study.buffers(w.restrictions),
        method=study.method("sites.depth_m"),
    script:
        "../scripts/sites/sites.py"


rule free_area_map:
    """Draw a map of the free area under one restriction scenario."""
    input:
        sites=each_island(rules.sites.output.sites),
        shelves=each_island(rules.shelf.output.shelf),
        geography=rules.geography.output.geography,
    output:
        **figures(figure="free_area_{restrictions}"),
    log:
        f"{LOGS}/free_area_map/{{restrictions}}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=memory(1000),
        runtime=minutes,
    params:
        stage=stage("sites/free_area_map"),
    script:
        "../scripts/sites/free_area_map.py"
