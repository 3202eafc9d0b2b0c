// A small invented file of each kind.

export const MATPOWER = `function mpc = tiny
%% bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin
mpc.version = '2';
mpc.bus = [ % [MW]
	10	3	0	0	0	0	1	1	0	230	1	1.1	0.9;
	20	1	21.7	12	0	0	1	1	0	230	1	1.1	0.9;
%	25	1	99	12	0	0	1	1	0	230	1	1.1	0.9;
	30, 1, 2.4, 1, 0, 0, 2, 1, 0, ... wraps
	  115, 1, 1.1, 0.9
];
mpc.gen = [10 0.1 0 9 -9 1 100 1 80 0; 10 0.2 0 9 -9 1 100 1 20 0; 20 5 0 9 -9 1 100 0 50 0];
%{
mpc.branch = [10 30 0 0 0 0 0 0 0 0 1];
%}
mpc.branch = [
	10	20	0.02	0.06	0	130	0	0	0	0	1	-360	360;
	20	30	0.05	0.19	0	65	0	0	0	0	1	-360	360;
	10	30	0.06	0.17	0	65	0	0	0	0	0	-360	360;
];
mpc.bus_name = {
	'Mill 100%';
	'O''Hare';
	'Dam; east]';
};
`;

export const EPANET = `[TITLE]
J9 is no junction
[PIPES]
;ID Node1 Node2 Length Diameter
 P1 J1 "J 2" 120 8 100 0 Closed
[junctions]
 J1 10 1.5 ; the school
 "J 2" 12 99
 J3 9
[RESERVOIRS]
 Lake 50
[TANKS]
 T1 30 1 0 5 10 0
[PUMPS]
 U1 Lake J1 HEAD 1
[VALVES]
 V1 "J 2" J3 6 PRV 20
 V2 J3 T1 6 FCV 20
[DEMANDS]
 "J 2" 0.1
 "J 2" 0.2 night
[COORDINATES]
 J1 3 4
[END]
`;

/** A square of two triangles, the first of them in two groups, beside a quadrangle, with a line on the boundary. */
export const GMSH_2 = `$MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
1
2 1 "steel plate"
$EndPhysicalNames
$Nodes
6
1 0 0 0
2 3 0 0
3 3 3 0
4 0 3 0
5 6 0 0
9 6 3 0
$EndNodes
$Elements
5
1 1 2 0 1 1 2
2 2 2 1 1 1 2 3
3 2 2 5 1 1 2 3
4 2 2 1 1 1 3 4
5 3 2 2 2 2 5 9 3
$EndElements
`;

/** Three tetrahedra, of which the last shares only an edge. */
export const GMSH_4 = `$MeshFormat
4.1 0 8
$EndMeshFormat
$Entities
0 0 0 1
1 0 0 0 1 1 1 1 7 0
$EndEntities
$Nodes
1 7 1 7
3 1 0 7
1 2 3 4 5 6 7
0 0 0
4 0 0
0 4 0
0 0 4
4 4 4
0 -4 0
0 0 -4
$EndNodes
$Elements
1 3 1 3
3 1 4 3
1 1 2 3 4
2 2 3 4 5
3 1 2 6 7
$EndElements
`;

export const METIS_MESH = '% Three quadrilaterals\n3 1\n5 1 2 6 5\n7 2 3 7 6\n9 7 4 8 9\n';

export const GAL = '0 4 towns ID\n7 2\n9 8\n8 1\n7\n5 0\n\n9 1\n7\n';
