# Each line makes one name public, as `optimizer.NAME`.
from optimizer.api.backtests import Backtest as Backtest
from optimizer.api.backtests import backtest as backtest
from optimizer.api.rates import irr as irr
from optimizer.api.studies import load_config as load_config
from optimizer.api.studies import open_run as open_run
from optimizer.api.studies import run as run
from optimizer.api.vessels import Vessel as Vessel
from optimizer.api.vessels import size_vessel as size_vessel
from optimizer.config.schema.study import Config as Config
from optimizer.errors import InputError as InputError
from optimizer.errors import RunError as RunError
from optimizer.tables.mapping import TableMapping as TableMapping
