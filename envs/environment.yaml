# conda env create --file envs/environment.yaml
name: swellsite
channels: [conda-forge, bioconda, nodefaults]
dependencies:
  - python >=3.11
  - cftime >=1.6.4
  - contourpy >=1.2
  - dask-core >=2024.8
  - filelock >=3.13
  - geopandas >=1.0
  - h5py >=3.16
  - jinja2 >=3.1
  - matplotlib-base >=3.9
  - netcdf4 >=1.7
  - numba >=0.60
  - numpy >=2.0.1
  - openpyxl >=3.1
  - pandas >=2.2
  - pillow >=10
  - psutil >=5.9
  - pydantic >=2.11.4
  - pygments
  - pyogrio >=0.10
  - pyproj >=3.6
  - pyyaml >=6.0
  - rasterio >=1.4
  - requests >=2.32
  - rich >=13.7
  - scipy >=1.15
  - shapely >=2.1
  - snakemake-minimal >=9.27,<10
  - python-tzdata
  - xarray >=2025.7.1
  - zarr >=3.0
  - pip
  - pip: [deflate>=0.7, pypdfium2>=5.0]
