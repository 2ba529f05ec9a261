\ Capital budgeting: which projects to fund, and how many vans to buy. Money is in millions.
Maximize
 value: 9.6 New_plant + 7.2 Plant_upgrade + 5.4 Warehouse + 4.1 Web_shop + 3.3 Solar_roof
   + 2.8 Training + 6.5 Export_office + 2.2 Repair_service + 0.7 Vans
Subject To
 first_year: 6.5 New_plant + 4.5 Plant_upgrade + 3.5 Warehouse + 2 Web_shop + 2.5 Solar_roof
   + Training + 3.5 Export_office + 1.5 Repair_service + 0.5 Vans <= 16
 second_year: 4 New_plant + 2.5 Plant_upgrade + 1.5 Warehouse + 2 Web_shop + 0.5 Solar_roof
   + 1.5 Training + 3.5 Export_office + Repair_service + 0.2 Vans <= 11
 one_plant: New_plant + Plant_upgrade <= 1
 shop_needs_stock: Web_shop - Warehouse <= 0
 repairs_need_vans: 2 Repair_service - Vans <= 0
Bounds
 Vans <= 4
General
 Vans
Binary
 New_plant Plant_upgrade Warehouse Web_shop Solar_roof Training Export_office Repair_service
End
@@
o 25.9
o 26.2
o 26.4
o 26.8
o 27.1
s OPTIMUM FOUND
v =obj= 27.1
v New_plant 0
v Plant_upgrade 0
v Warehouse 1
v Web_shop 1
v Solar_roof 1
v Training 1
v Export_office 1
v Repair_service 1
v Vans 4
