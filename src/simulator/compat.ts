import { forGematik } from '../compat/trigger-copy.ts';
import { warehouseForGematik } from '../compat/warehouse-view.ts';
import { asOnTheWire, type Copier } from '../gateway/initiating/trigger/report.ts';
import type { WarehouseView } from '../monitoring/performance/warehouse.ts';
import type { Settings } from './settings.ts';

/** All that `--compat` changes: how two routes show what happened. The wire and the records stay as they are. */
interface Bends {
  readonly copy: Copier;
  warehouse(view: WarehouseView): WarehouseView;
}

export function bendsOf({ compat }: Settings): Bends {
  return compat === 'gematik'
    ? { copy: forGematik, warehouse: warehouseForGematik }
    : { copy: asOnTheWire, warehouse: (view) => view };
}
